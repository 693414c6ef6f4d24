import { annotatedClass, classWithParameters, plainClass } from "./classes";
import { type Field, given, type Shape, SHAPES, type Subject } from "./fields";
import { handWrittenBuilder } from "./hand-written";

/** A way to make an object. All give equal objects for one subject. */
export interface Contender {
  shapes: readonly Shape[];
  imports: string;
  declarations(subject: Subject): string;
  /** An expression that makes an instance. */
  make(subject: Subject): string;
}

function call({ name, value, isList }: Field): string {
  return isList ? '.tag("a").tag("b")' : `.${name}(${value})`;
}

function chain({ fields }: Subject): string {
  return `${given(fields).map(call).join("")}.build()`;
}

function argumentsOf({ fields }: Subject): string {
  return fields.map(({ value }) => value ?? "undefined").join(", ");
}

export const CONTENDERS = {
  ours: {
    shapes: SHAPES,
    imports: 'import { Builder, Singular } from "buildwright";',
    declarations: annotatedClass,
    make: (subject) => `${subject.name}.builder()${chain(subject)}`,
  },
  hand: {
    shapes: SHAPES,
    imports: "",
    declarations: (subject) => `${plainClass(subject)}\n${handWrittenBuilder(subject)}`,
    make: (subject) => `new ${subject.name}Builder()${chain(subject)}`,
  },
  pattern: {
    // It has no adders, passes nothing to a constructor, and sets fields after defaults are made.
    shapes: ["plain fields", "inherited"],
    imports: 'import { Builder as ProxyBuilder } from "builder-pattern";',
    declarations: plainClass,
    make: (subject) => `ProxyBuilder(${subject.name})${chain(subject)}`,
  },
  bare: {
    shapes: SHAPES,
    imports: "",
    declarations: classWithParameters,
    make: (subject) => `new ${subject.name}(${argumentsOf(subject)})`,
  },
} satisfies Record<string, Contender>;
