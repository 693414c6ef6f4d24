// What the readers find out about one field.
import * as ts from "typescript";
import type { Member, Span } from "../api.js";
import type { TypeFact } from "../facts/index.js";
import { unwrap } from "../syntax/expressions.js";
import { isBroken, nameOf } from "../syntax/nodes.js";
import type { Annotations } from "./annotations.js";
import type { ClassValue } from "./lookups.js";

/** One way to name a field's type. */
export type TypeSource =
  | { readonly kind: "written"; readonly node: ts.TypeNode }
  | { readonly kind: "keyword"; readonly text: string }
  | { readonly kind: "self" }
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

/** A key of a type that the facts do not settle, and that is left to the user's compiler. */
export interface UnseenKey {
  readonly of: readonly TypeSource[];
  readonly name: string;
}

/** A get/set pair that a field's value goes through. */
export interface Accessor {
  readonly name: string;
  /** The property behind the pair, which a copy fills without running the set accessor. */
  readonly backing: ts.PropertyDeclaration | undefined;
  readonly isPublic: boolean;
}

/** A field as the class declares it, before annotations and naming. */
export interface Declared {
  /** As written, with any `#` or `_`. */
  readonly name: string;
  readonly span: Span;
  /**
   * The declarations whose annotations apply: a parameter and the property that holds it, for one.
   */
  readonly nodes: readonly ts.Node[];
  /** The best first. A declaration file may need a later one. */
  readonly types: readonly TypeSource[];
  readonly optional: boolean;
  readonly hasDefault: boolean;
  /** Whether the constructor may give it a value when the builder does not. */
  readonly hasFallback?: boolean;
  readonly doc: string | undefined;
  /** The property that the builder assigns while the instance is initialized. */
  readonly assigned?: ts.PropertyDeclaration | undefined;
  /**
   * When the builder assigns a field that has no such place: before the class's initializers,
   * after them, or after the constructor if that has left the property undefined.
   */
  readonly timing?: "first" | "last" | "ifUndefined" | undefined;
  readonly accessor?: Accessor | undefined;
  /** Where an instance holds the value, as written. */
  readonly property?: string | undefined;
  readonly parameter?: { readonly index: number; readonly rest: boolean };
  /** Its key in the options object. */
  readonly option?: string | undefined;
  /** Whether that key has another name than the property, and gets a second setter. */
  readonly hasAlias?: boolean;
  /** The key that decides at compile time whether it is required. At run time it then is not. */
  readonly requiredBy?: UnseenKey | undefined;
  /** Whether its `span` is not the name in its declaration, so that a rename cannot start there. */
  readonly isDeclaredElsewhere?: boolean;
  /** For a property of a parent, its declaration there. */
  readonly inherited?: ts.Node | undefined;
  /** Its type, where the checker has given it. */
  readonly fact?: TypeFact | undefined;
  /** Why its setter is deprecated: the constructor decides the property, whatever is set. */
  readonly retired?: string;
}

export interface Collection {
  readonly kind: CollectionKind;
  /**
   * The types of its keys and of its items or values, where the field's own annotation spells them
   * out.
   */
  readonly key: ts.TypeNode | undefined;
  readonly item: ts.TypeNode | undefined;
  readonly adder: MethodName;
  readonly clearer: MethodName;
}

/** The class that `@Builder.Nested` builds. It has a `reference`, a `value`, or both. */
export interface Nested {
  readonly node: ts.ClassDeclaration | undefined;
  /** Where the field's type names it. */
  readonly reference: ts.TypeReferenceNode | undefined;
  /** How to get it at run time, where that name does not. */
  readonly value: ClassValue | undefined;
}

export interface Field extends Declared {
  /** The name that errors, rules and `$set` use. */
  readonly key: string;
  readonly annotations: Annotations;
  readonly required: boolean;
  /** Whether no `private`, `protected` or `#` hides the member that holds it. */
  readonly isPublic: boolean;
  readonly admits: { readonly undefined: boolean; readonly null: boolean };
  readonly setter: MethodName;
  readonly alias: MethodName | undefined;
  readonly collection: Collection | undefined;
  readonly nested: Nested | undefined;
}

export function methodsOf({ setter, alias, collection }: Field): MethodName[] {
  if (collection) return [collection.adder, setter, collection.clearer];
  return alias ? [setter, alias] : [setter];
}

/** Whether passing `undefined` means "not set". */
export function canBeUnset({ optional, hasDefault, required, requiredBy }: Field): boolean {
  return (optional || hasDefault) && !required && !requiredBy;
}

/** Whether an untouched collection is built empty. */
export function startsEmpty({ collection, optional, hasDefault, parameter }: Field): boolean {
  return collection !== undefined && (parameter?.rest === true || (!optional && !hasDefault));
}

/** Whether a collection's default may be one that other instances hold too. */
export function sharesDefault({ collection, assigned }: Field): boolean {
  if (!collection || !assigned?.initializer) return false;
  const made = unwrap(assigned.initializer);
  return ts.isIdentifier(made) ? nameOf(made) !== "undefined" : ts.isPropertyAccessExpression(made);
}

/** Whether the constructor or method receives the field. */
export function isPassed({ parameter, option }: Declared): boolean {
  return parameter !== undefined || option !== undefined;
}

export const ANY: TypeSource = { kind: "keyword", text: "any" };

export function written(node: ts.TypeNode | undefined): TypeSource[] {
  return node ? [isBroken(node) ? ANY : { kind: "written", node }] : [];
}

/** Whether the field is a collection of entries, not of items. */
export function hasKeys({ collection }: Field): boolean {
  return collection?.kind === "map" || collection?.kind === "record";
}

/**
 * Whether the constructor, a database or other code may fill the field when the builder does not.
 */
export function mayBeFilled({ hasFallback, annotations }: Field): boolean {
  return hasFallback === true || annotations.optional !== undefined;
}

/** Whether the field stays undefined when it is not set. */
export function isBare(field: Field): boolean {
  const { required, hasDefault, collection, retired } = field;
  return !required && !hasDefault && !collection && !retired && !mayBeFilled(field);
}
