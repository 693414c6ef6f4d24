import type * as ts from "typescript";
import type { Span } from "../api.js";
import type { PropertyFact } from "../facts/index.js";
import type { AddedMember } from "./added-members.js";
import type { Located } from "./annotations.js";
import type { Answer, Copies } from "./copies.js";
import type { Declared, Field, TypeSource } from "./field.js";
import type { Use } from "./file.js";
import { type Flow, type Input, NO_FLOW, writesTo } from "./flow.js";
import type { JsonModel } from "./json.js";
import type { Options } from "./options.js";

/** A key of an options type: spelled out in this file, or from the checker. */
export interface TypeKey {
  readonly isOptional: boolean;
  readonly doc: string | undefined;
  readonly member?: ts.PropertySignature;
  readonly fact?: PropertyFact;
}

export interface KeysOfType {
  readonly keys: ReadonlyMap<string, TypeKey>;
  /** Whether the type is imported or computed, and not spelled out in this file. */
  readonly isComputed: boolean;
  /** Whether it may have more keys, as a union, a type parameter or an unresolved type may. */
  readonly hasUnseenKeys: boolean;
  /** What it requires and `keys` lacks: its methods, and keys of only some members of a union. */
  readonly passedOver: readonly string[];
  /** Why the type cannot be read, to complete "because ...". */
  readonly unresolved?: string;
}

/** The parameter whose keys are fields. */
export interface OptionsObject extends KeysOfType {
  readonly node: ts.ParameterDeclaration;
  readonly index: number;
  /** Whether `optionsObject` names it, so that other parameters may stand beside it. */
  readonly isNamed: boolean;
  readonly types: readonly TypeSource[];
  /** Whether its type is `Partial<ThisClass>`. */
  readonly isOfOwner: boolean;
  readonly isPartial: boolean;
  /** The property that keeps the whole object. When a compiled parent gets it, a guess. */
  readonly holder: { readonly name: string; readonly isGuess: boolean } | undefined;
}

/** What a constructor or a method takes, and what it does with it. */
export interface Signature {
  readonly node: ts.ConstructorDeclaration | ts.MethodDeclaration;
  readonly options: OptionsObject | undefined;
  readonly flow: Flow;
}

/** A static method with `@Builder.Method`, which is also a method of the builder. */
export interface OwnMethod {
  readonly node: ts.MethodDeclaration;
  /** On the builder: without the `#` of a private one. */
  readonly name: string;
  /** The parameter that takes the builder. */
  readonly builder: ts.ParameterDeclaration;
  readonly doc: string | undefined;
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
  /**
   * Members whose value the class decides itself. An inherited field of such a name loses its
   * setter.
   */
  readonly settled: readonly string[];
  /** The inherited fields to which a class without `@Builder` in between gives another default. */
  readonly overridden: readonly string[];
  /** `declare` properties, which narrow the type of an inherited field of their name. */
  readonly narrowed: readonly Field[];
  readonly answers: readonly Answer[];
  /** Like `json`, it is read only for the file that is being expanded. */
  readonly copies: Copies;
  /** The `declare` properties that are no field, and that no `@Builder.Ignore` excuses. */
  readonly onlyDeclared: readonly ts.PropertyDeclaration[];
  /** The members that cannot be added, as the class has them already. */
  readonly refused?: readonly AddedMember[];
  readonly ownMethods: readonly OwnMethod[];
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

/**
 * Whether a subclass's options object also gets the inherited fields, or replaces its parent's
 * parameters.
 */
export function passesInherited({ options }: Signature): boolean {
  if (!options) return false;
  return !options.isNamed || options.isComputed || options.isOfOwner;
}

/** Where the constructor or method gets the field from. */
export function inputOf(field: Declared, signature: Signature | undefined): Input {
  if (field.parameter) return { parameter: field.parameter.index };
  if (field.option === undefined) return { property: field.name };
  return { parameter: signature!.options!.index, key: field.option };
}

/** Whether the instance has the field's value in the options object that it holds. */
export function isHeld({ option, property }: Field, { signature }: Target): boolean {
  return option !== undefined && property === undefined && signature?.options?.holder !== undefined;
}

/** Whether this file shows where `toBuilder()` can read the field. */
export function isReadable(field: Field, target: Target): boolean {
  if (field.property !== undefined || field.annotations.obtainVia) return true;
  return isHeld(field, target) && !target.signature!.options!.holder!.isGuess;
}

/**
 * The `declare` properties that promise a value, and so demand an inherited field that has none.
 */
export function demandedKeys({ narrowed, signature }: Target): string[] {
  const isAssigned = (name: string): boolean =>
    writesTo(signature?.flow ?? NO_FLOW, name).length > 0;
  return narrowed
    .filter(({ required, admits, name }) => required && !admits.undefined && !isAssigned(name))
    .map(({ key }) => key);
}
