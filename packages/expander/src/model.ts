import type * as ts from "typescript";
import type { Member, Span } from "./api.js";

/** A string from the user's text, with where it stands. */
export interface Located {
  readonly value: string;
  readonly span: Span;
}

/** One way to name a field's type. */
export type TypeSource =
  | { readonly kind: "written"; readonly node: ts.TypeNode }
  | { readonly kind: "keyword"; readonly text: string }
  | { readonly kind: "property"; readonly name: string }
  | { readonly kind: "parameter"; readonly index: number; readonly rest: boolean }
  | { readonly kind: "instance"; readonly expression: ts.NewExpression }
  | { readonly kind: "inferred"; readonly expression: ts.Expression }
  | {
      readonly kind: "option";
      readonly of: TypeSource;
      readonly name: string;
      readonly otherwise: TypeSource;
    }
  | { readonly kind: "member"; readonly of: TypeSource; readonly name: string };

export type CollectionKind = "array" | "set" | "map" | "record";

export interface MethodName {
  readonly name: string;
  /** The user's text that it comes from. */
  readonly span: Span;
  readonly member: Member;
}

export interface Check {
  readonly test: ts.Expression;
  readonly message: ts.Expression | undefined;
}

/** What decorators and the `fields` option say about one field. A span is where it is said. */
export interface Annotations {
  singular?: {
    readonly span: Span;
    readonly name: Located | undefined;
    readonly required: boolean;
  };
  ignore?: Span;
  name?: Located;
  nonNull?: Span;
  obtainVia?: ts.Expression;
  convert?: ts.Expression;
  nested?: Span;
  after: Located[];
  checks: Check[];
}

/** A field as the class declares it, before annotations and naming. */
export interface Declared {
  /** As written, with any `#` or `_`. */
  readonly name: string;
  readonly span: Span;
  /** The declarations whose annotations apply: a parameter and the property that holds it, for one. */
  readonly nodes: readonly ts.Node[];
  /** The best first. A declaration file may need a later one. */
  readonly types: readonly TypeSource[];
  readonly optional: boolean;
  readonly hasDefault: boolean;
  readonly doc: string | undefined;
  /** The property that the builder assigns while the instance is initialized. */
  readonly assigned?: ts.PropertyDeclaration;
  /** Where an instance holds the value, as written. */
  readonly property?: string | undefined;
  readonly parameter?: { readonly index: number; readonly rest: boolean };
  /** Its key in the options object. */
  readonly option?: string;
  /** Whether only the checker knows if that key is required. At run time it then is not. */
  readonly mayBeRequired?: boolean;
}

export interface Collection {
  readonly kind: CollectionKind;
  /** The types of its keys and of its items or values, where the field's own annotation spells them out. */
  readonly key: ts.TypeNode | undefined;
  readonly item: ts.TypeNode | undefined;
  readonly adder: MethodName;
  readonly clearer: MethodName;
}

export interface Field extends Declared {
  /** The name that errors, rules and `$set` use. */
  readonly key: string;
  readonly annotations: Annotations;
  readonly required: boolean;
  readonly admits: { readonly undefined: boolean; readonly null: boolean };
  readonly setter: MethodName;
  readonly collection: Collection | undefined;
  /** The class that `@Builder.Nested` builds. */
  readonly nested: ts.TypeReferenceNode | undefined;
}

export type GroupKind = "oneOf" | "anyOf" | "allOrNone";

export interface Group {
  readonly kind: GroupKind;
  readonly span: Span;
  readonly fields: readonly Located[];
}

export type Flag = "toBuilder" | "staged" | "setOnce" | "persistent" | "freeze" | "metadata";

export interface Options extends Record<Flag, boolean> {
  setterPrefix: string;
  builderMethodName: string;
  buildMethodName: string;
  access: "public" | "protected" | "private";
  check: "compile" | "runtime";
  optionsObject: boolean | undefined;
  start: readonly Located[];
  groups: readonly Group[];
  fields: readonly { readonly name: Located; readonly annotations: Annotations }[];
  /** Where the decorator gives each option. */
  spans: Partial<Record<string, Span>>;
}

/** What a constructor or a method takes. */
export interface Signature {
  readonly node: ts.ConstructorDeclaration | ts.MethodDeclaration;
  readonly takes: "parameters" | "options";
  /** The type of the options object, when this file does not show all its keys. */
  readonly unseenOptions: readonly TypeSource[] | undefined;
}

/** A class or a method with `@Builder`. */
export interface Target {
  readonly owner: ts.ClassDeclaration;
  readonly className: string;
  readonly method: ts.MethodDeclaration | undefined;
  /** `User`, or `Salad.make`. */
  readonly name: string;
  /** The decorator's name, which stands for whatever no field caused. */
  readonly span: Span;
  readonly options: Options;
  readonly fields: readonly Field[];
  readonly signature: Signature | undefined;
  readonly parent: ts.ExpressionWithTypeArguments | undefined;
  readonly isAbstract: boolean;
  /** Members that are no field here and so settle an inherited field of their name. */
  readonly settles: readonly string[];
  /** `declare` properties, which narrow the type of an inherited field of their name. */
  readonly narrowed: readonly Field[];
  readonly validators: readonly string[];
}

/** The field that a rule names, by its key or as it is declared. */
export function findField({ fields }: Pick<Target, "fields">, name: string): Field | undefined {
  return fields.find((field) => field.key === name) ?? fields.find((field) => field.name === name);
}

/** Every string that names a field in a rule or in `start`, with what it is part of. */
export function namedFields({ options, fields }: Target): { name: Located; where: string }[] {
  return [
    ...options.start.map((name) => ({ name, where: "start" })),
    ...options.groups.flatMap((group) => group.fields.map((name) => ({ name, where: group.kind }))),
    ...fields.flatMap((field) =>
      field.annotations.after.map((name) => ({ name, where: "@Builder.After" })),
    ),
  ];
}
