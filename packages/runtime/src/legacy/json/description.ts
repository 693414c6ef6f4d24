// What `$json()` returns in a class that version 0.2.0 compiled.
import type { Untyped } from "../../builder/definition.js";

export type JsonLiteral = string | number | boolean;

/** A written type, as far as JSON can tell. */
export type TableType =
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
  | { readonly union: readonly TableType[] }
  | { readonly array: TableType }
  | { readonly set: TableType }
  | TupleType
  | ObjectType
  | { readonly record: TableType; readonly keys?: TableType }
  | { readonly map: TableType; readonly keys?: TableType }
  /** One of the description's `types`. */
  | { readonly named: string }
  | { readonly class: object }
  | ConvertedType;

export type Optional = { readonly optional: TableType };

export interface TupleType {
  readonly tuple: readonly (TableType | Optional)[];
  readonly rest?: TableType;
  /** The items after the rest. */
  readonly last?: readonly TableType[];
}

export interface ObjectType {
  readonly object: Readonly<Record<string, TableType | Optional>>;
  /** The type of an index signature. */
  readonly rest?: TableType;
}

export interface ConvertedType {
  /** What the field's converter takes. */
  readonly convert: TableType;
  /** What is taken as it is, when the value is not of a kind that the converter takes. */
  readonly or?: TableType;
  /** What the result must be, for a converter whose parameter the file does not show. */
  readonly gives?: TableType;
}

export interface TableField {
  readonly name: string;
  /** From `@Builder.Key`. */
  readonly key?: string;
  /** Absent only on a hidden field. */
  readonly type?: TableType;
  /** Not public, so it is read only if it has or inherits a key. */
  readonly hidden?: boolean;
  /** A parameter that is handed on to the parent, whose field says whether it is public. */
  readonly passedOn?: boolean;
}

export interface JsonDescription {
  /** The class itself, which tells it from a subclass that merely inherits `$json`. */
  readonly owner: object;
  /** An abstract class only describes its fields to its subclasses. */
  readonly abstract?: boolean;
  readonly unknownKeys?: "ignore" | "refuse";
  /** The interfaces and aliases that the fields name. */
  readonly types?: Readonly<Record<string, TableType>>;
  /** The class's own fields, and the inherited ones that it declares again. */
  readonly fields: readonly TableField[];
  /** A reader for that version's run-time library. This one does not call it. */
  readonly read?: (...args: Untyped[]) => unknown;
}
