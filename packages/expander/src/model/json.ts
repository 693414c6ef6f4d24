// How a class with `json` is read and written.
import type * as ts from "typescript";
import type { Span } from "../api.js";
import type { KeyPath } from "./annotations.js";
import type { Field } from "./field.js";
import type { ClassValue } from "./lookups.js";
import type { Target } from "./target.js";

export type Literal = string | number | boolean | null;

/** Why a type cannot be read from JSON, as the diagnostic that says so. */
export type Obstacle =
  | { readonly mistake: "jsonType" | "jsonUnseen"; readonly reason: string }
  | {
      readonly mistake: "jsonClass" | "jsonNested";
      readonly name: string;
      readonly reason: string;
    };

export interface JsonProperty {
  readonly name: string;
  readonly type: JsonType;
  /** `undefinable` is required, with `undefined` in its type. */
  readonly presence: "required" | "optional" | "undefinable";
  readonly doc: string | undefined;
}

/** An index signature, or the entries of a map. Without `keys` it takes any string. */
export interface JsonIndex {
  readonly keys: JsonType | undefined;
  readonly item: JsonType;
}

/** The type that a type argument gives a field of a generic class. */
export interface FieldArgument {
  readonly name: string;
  readonly type: JsonType;
  readonly isUndefinable: boolean;
}

export interface ClassType {
  readonly kind: "class";
  readonly value: ClassValue;
  /** Whether version 0.2.0 compiled it. */
  readonly isLegacy: boolean;
  readonly arguments: readonly FieldArgument[];
}

export type JsonShape =
  | { readonly kind: "string" | "number" | "boolean" | "undefined" | "unknown" | "date" }
  /** Any JSON, in place of a type that only the field's check can judge. */
  | { readonly kind: "checked" }
  /** Without any value, it is `never`. */
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  | { readonly kind: "template"; readonly texts: readonly string[]; readonly holes: string[] }
  /** `Uppercase<string>` and its kin. */
  | { readonly kind: "cased"; readonly casing: string }
  | { readonly kind: "union"; readonly members: readonly JsonType[] }
  | { readonly kind: "array" | "set" | "nullable"; readonly item: JsonType }
  | {
      readonly kind: "tuple";
      readonly first: readonly JsonType[];
      readonly fewest: number;
      readonly rest: JsonType | undefined;
      readonly last: readonly JsonType[];
    }
  | {
      readonly kind: "object";
      readonly properties: readonly JsonProperty[];
      readonly indexes: readonly JsonIndex[];
    }
  | { readonly kind: "map"; readonly index: JsonIndex }
  | ClassType
  /** A class whose static `fromJSON` is the user's own, and takes `input`. */
  | { readonly kind: "handWritten"; readonly value: ClassValue; readonly input: JsonType }
  /** A type that JSON cannot hold, or that cannot be read. */
  | { readonly kind: "opaque"; readonly obstacle: Obstacle };

/** A type as JSON sees it. One type is always the same object, so a recursive type is a cycle. */
export type JsonType = JsonShape & {
  /** As the user would write the type. Working it out may be slow. */
  readonly text?: () => string;
};

/** A field or a fixed tag, with all that can be said about it without its type. */
export interface JsonMember {
  readonly name: string;
  readonly span: Span;
  /** The class that declares it last. */
  readonly declaredBy: Target;
  /** Absent for a tag. */
  readonly field: Field | undefined;
  /** A `declare` property, which only gives an inherited field another type. */
  readonly isNarrowed: boolean;
  readonly tag: Literal | undefined;
  /** From `@Builder.Key`. */
  readonly keys: readonly KeyPath[] | undefined;
  /** Its keys without `@Builder.Key`. */
  readonly spelling: readonly string[];
  readonly isHidden: boolean;
  readonly convert: ts.Expression | undefined;
  readonly write: ts.Expression | false | undefined;
  readonly doc: string | undefined;
}

/** What the class says about one member, on top of what its parent says. */
export interface JsonEntry {
  readonly member: JsonMember;
  /** The same with what it inherits. */
  readonly merged: JsonMember;
  /** Absent when the member is not read, or cannot be. */
  readonly type: JsonType | undefined;
  readonly obstacle: Obstacle | undefined;
  readonly isUndefinable: boolean;
  /** Whether the input must have it, although the builder does not demand it at run time. */
  readonly isDemanded: boolean;
  /** Whether its checks come before that of its type, and so word the problems that both find. */
  readonly isCheckedFirst: boolean;
  /** What its own converter takes, if JSON can be given to that. */
  readonly input: JsonType | undefined;
}

/** A member that `toJSON` writes. */
export interface Written {
  readonly member: JsonMember;
  /** The member's type, or with `@Builder.Write` that of the function's result. */
  readonly type: JsonType;
  readonly isOptional: boolean;
  /** Whether it holds a class without `toJSON`, whose type does not tell its keys. */
  readonly holdsPlainClass: boolean;
}

export interface JsonModel {
  readonly doc: string | undefined;
  /** The classes that `subtypes` lists by name, each with where it stands. */
  readonly subtypes: readonly { readonly node: ts.ClassDeclaration; readonly span: Span }[];
  /** Whether an ancestor may be a class that version 0.2.0 compiled. */
  readonly mayExtendLegacy: boolean;
  /** What tells the keys of ancestors whose source is not seen: the parent's `toJSON`, or nothing. */
  readonly unseenKeys: "ofParent" | "unknown" | undefined;
  readonly entries: readonly JsonEntry[];
  /** The inherited fields whose type the class's `extends` clause decides. */
  readonly arguments: readonly FieldArgument[];
  /** The first of those that cannot be read. */
  readonly unreadArgument: { readonly name: string; readonly obstacle: Obstacle } | undefined;
  /** Present if the class gets `toJSON`. It has the members of ancestors whose source is seen. */
  readonly written: readonly Written[] | undefined;
}

/** Non-public state is read and written only under a `@Builder.Key`. */
export function isOpen({ isHidden, keys }: JsonMember): boolean {
  return !isHidden || keys !== undefined;
}

/** Where the member may stand in JSON. The first that is present is read, and the first is written. */
export function pathsOf({ keys, spelling }: JsonMember): readonly KeyPath[] {
  return keys ?? spelling.map((key) => [key]);
}

/** Whether the class has rules that hold for JSON. Those about the order of calls do not. */
export function hasRules({ options, validators, fields }: Target): boolean {
  const isChecked = fields.some(
    ({ annotations: { nonNull, checks, after } }) => nonNull || checks.length + after.length > 0,
  );
  return isChecked || options.freeze || options.groups.length + validators.length > 0;
}

export function partsOf(type: JsonType): readonly JsonType[] {
  const ofIndex = ({ keys, item }: JsonIndex): JsonType[] => (keys ? [keys, item] : [item]);
  switch (type.kind) {
    case "union":
      return type.members;
    case "array":
    case "set":
    case "nullable":
      return [type.item];
    case "tuple":
      return [...type.first, ...(type.rest ? [type.rest] : []), ...type.last];
    case "object":
      return [...type.properties.map((part) => part.type), ...type.indexes.flatMap(ofIndex)];
    case "map":
      return ofIndex(type.index);
    case "class":
      return type.arguments.map((argument) => argument.type);
    case "handWritten":
      return [type.input];
    default:
      return [];
  }
}

/** The types, and every type within them. */
export function typesWithin(...roots: readonly JsonType[]): JsonType[] {
  const found = new Set(roots);
  for (const type of found) for (const part of partsOf(type)) found.add(part);
  return [...found];
}

export function obstacleIn(type: JsonType): Obstacle | undefined {
  return typesWithin(type).find((part) => part.kind === "opaque")?.obstacle;
}

/** The types that generated code describes for a class. */
export function describedTypes({ entries, arguments: given }: JsonModel): JsonType[] {
  const types = [
    ...entries.flatMap(({ type, input }) => [type, input]),
    ...given.map((one) => one.type),
  ];
  return types.filter((type) => type !== undefined);
}
