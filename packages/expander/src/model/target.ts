import type * as ts from "typescript";
import type { Span } from "../api.js";
import type { Field, Located, TypeSource } from "./field.js";
import type { Use } from "./file.js";
import type { JsonModel } from "./json.js";
import type { Options } from "./options.js";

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
  readonly decorator: Use;
  readonly options: Options;
  readonly fields: readonly Field[];
  readonly signature: Signature | undefined;
  readonly parent: ts.ExpressionWithTypeArguments | undefined;
  readonly isAbstract: boolean;
  /** Members whose value the class decides itself. An inherited field of such a name loses its setter. */
  readonly decided: readonly string[];
  /** `declare` properties, which narrow the type of an inherited field of their name. */
  readonly narrowed: readonly Field[];
  readonly validators: readonly string[];
  readonly json: JsonModel | undefined;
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

/** The key of the field that a rule names. One that the class does not declare is inherited. */
export function keyOf(target: Target, { value }: Located): string {
  return findField(target, value)?.key ?? value;
}

/** The names that stand for a field. A mistaken one has been reported, and is left out. */
export function keysOf(target: Target, names: readonly Located[]): string[] {
  return [
    ...new Set(
      names
        .filter(({ value }) => target.parent || findField(target, value))
        .map((name) => keyOf(target, name)),
    ),
  ];
}
