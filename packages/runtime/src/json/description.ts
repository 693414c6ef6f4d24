// What a class's generated `$json()` returns. It calls nothing of this library, so any copy or
// version of it can read a class that another one compiled.
import type { Untyped } from "../builder/definition.js";

export type JsonLiteral = string | number | boolean;

/** A written type, as far as JSON can tell. */
export type JsonType =
  | "string"
  | "number"
  | "boolean"
  | "null"
  | "undefined"
  | "never"
  | "unknown"
  | "date"
  /** Any JSON, for a type that only the field's `@Builder.Check` can judge. */
  | "checked"
  | { readonly among: readonly JsonLiteral[] }
  | { readonly union: readonly JsonType[] }
  | { readonly array: JsonType }
  | { readonly set: JsonType }
  | TupleType
  | ObjectType
  | { readonly record: JsonType; readonly keys?: JsonType }
  | { readonly map: JsonType; readonly keys?: JsonType }
  /** One of the description's `types`. */
  | { readonly named: string }
  | { readonly class: object }
  | ConvertedType;

export type Optional = { readonly optional: JsonType };

export interface TupleType {
  readonly tuple: readonly (JsonType | Optional)[];
  readonly rest?: JsonType;
  /** The items after the rest. */
  readonly last?: readonly JsonType[];
}

export interface ObjectType {
  readonly object: Readonly<Record<string, JsonType | Optional>>;
  /** The type of an index signature. */
  readonly rest?: JsonType;
}

export interface ConvertedType {
  /** What the field's converter takes. */
  readonly convert: JsonType;
  /** What is taken as it is, when the value is not of a kind that the converter takes. */
  readonly or?: JsonType;
  /** What the result must be, for a converter whose parameter the file does not show. */
  readonly gives?: JsonType;
}

export interface JsonField {
  readonly name: string;
  /** From `@Builder.Key`. */
  readonly key?: string;
  /** Absent only on a hidden field. */
  readonly type?: JsonType;
  /** Not public, so it is read only if it has or inherits a key. */
  readonly hidden?: boolean;
  /** A parameter that is handed on to the parent, whose field says whether it is public. */
  readonly passedOn?: boolean;
}

/** Checks the fields of one input object, in the order of the description. */
export interface JsonFields {
  /** Takes the input's property for the next field that is read. Gives what the builder keeps. */
  next(property: unknown): unknown;
  /** These are a quicker `next`, for a field that has this type and no check. */
  string(property: unknown): unknown;
  number(property: unknown): unknown;
  boolean(property: unknown): unknown;
  /** Whether every field has passed, and the class has no rules for `finish` to apply. */
  readonly canBuild: boolean;
  finish(builder: Untyped): unknown;
}

export type ReadInstance = (
  Builder: new () => Untyped,
  input: Untyped,
  fields: JsonFields,
) => unknown;

export interface JsonDescription {
  /** The class itself, which tells it from a subclass that merely inherits `$json`. */
  readonly owner: object;
  /** An abstract class only describes its fields to its subclasses. */
  readonly abstract?: boolean;
  readonly unknownKeys?: "ignore" | "refuse";
  /** The interfaces and aliases that the fields name. */
  readonly types?: Readonly<Record<string, JsonType>>;
  /** The class's own fields, and the inherited ones that it declares again. */
  readonly fields: readonly JsonField[];
  /** For a class without a parent. With its keys spelled out, it runs twice as fast as a loop. */
  readonly read?: ReadInstance;
}
