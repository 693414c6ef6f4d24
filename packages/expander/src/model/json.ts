// How a class with `json` reads its fields.
import type * as ts from "typescript";
import type { Field, TypeSource } from "./field.js";

export type SimpleName =
  "string" | "number" | "boolean" | "null" | "undefined" | "never" | "unknown" | "date";

export interface JsonPart {
  readonly type: JsonType;
  readonly optional: boolean;
}

export interface JsonProperty extends JsonPart {
  readonly name: string;
}

export interface JsonObjectType {
  readonly kind: "object";
  readonly properties: readonly JsonProperty[];
  /** The type of an index signature. */
  readonly rest: JsonType | undefined;
}

/** A type that the file does not show, or that JSON cannot hold. */
export interface Unreadable {
  readonly kind: "unreadable";
  /** Absent when no type is written. */
  readonly text: string | undefined;
  readonly isClass: boolean;
}

/** A written type, as far as JSON can tell. The run-time library has the same as `JsonType`. */
export type JsonType =
  | { readonly kind: "simple"; readonly name: SimpleName }
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  /** A member of an enum whose value is computed. */
  | { readonly kind: "member"; readonly enum: string; readonly name: string }
  | { readonly kind: "union"; readonly members: readonly JsonType[] }
  | { readonly kind: "array" | "set"; readonly item: JsonType }
  | { readonly kind: "record" | "map"; readonly keys: JsonType; readonly item: JsonType }
  | {
      readonly kind: "tuple";
      readonly first: readonly JsonPart[];
      readonly rest: JsonType | undefined;
      readonly last: readonly JsonType[];
    }
  | JsonObjectType
  | { readonly kind: "named"; readonly name: string }
  | { readonly kind: "class"; readonly reference: ts.TypeReferenceNode }
  | {
      readonly kind: "converted";
      readonly takes: JsonType;
      readonly or: JsonType | undefined;
      readonly gives: JsonType | undefined;
    }
  | Unreadable;

export interface JsonField {
  readonly field: Field;
  /** Absent when the field cannot be read, or need not be. */
  readonly type: JsonType | undefined;
  /** What keeps it from being read. */
  readonly unreadable: Unreadable | undefined;
  /** The property's type, when it stands in for that of an option which the file does not show. */
  readonly assumed: TypeSource | undefined;
  /** A `declare` property, which matters only if it narrows an inherited field. */
  readonly isNarrowed: boolean;
}

export interface JsonModel {
  readonly fields: readonly JsonField[];
  /** The interfaces, aliases and enums that the fields' types name. */
  readonly types: ReadonlyMap<string, JsonType>;
}

/** Whether the class itself opens the field to JSON. An inherited key may open another. */
export function isRead({ isPublic, annotations }: Field): boolean {
  return isPublic || annotations.key !== undefined;
}

const LONGEST_QUOTE = 60;

/** Completes `because ...` in a diagnostic. */
export function whyUnreadable({ text }: Unreadable): string {
  if (text === undefined) return "this file does not spell out its type";
  const line = text.replace(/\s+/g, " ");
  const quoted = line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}...` : line;
  return `the type ${quoted} is not one that it knows`;
}
