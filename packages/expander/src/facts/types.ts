// A type as the checker understands it, as plain data.
//
// One type is always the same object, so a recursive type is a cycle. Parts are worked out when
// they are first read: a type such as `Grow<T> = { next: Grow<T[]> }` has no end, and a reader
// that follows every part must set itself a limit.
import type { DeclarationFact } from "./index.js";

export type KeywordName =
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "symbol"
  | "object"
  | "null"
  | "undefined"
  | "never"
  | "unknown"
  | "any";

export interface PropertyFact {
  readonly name: string;
  /** Without the `undefined` that only `?` adds. */
  readonly type: TypeFact;
  readonly isOptional: boolean;
  readonly isPublic: boolean;
  readonly isMethod: boolean;
  readonly doc: string | undefined;
  /** A mapped type's property has that of the property which it maps. */
  readonly declaration: DeclarationFact | undefined;
}

export interface IndexFact {
  readonly key: TypeFact;
  readonly value: TypeFact;
}

export interface ObjectFact {
  readonly kind: "object";
  readonly properties: readonly PropertyFact[];
  readonly indexes: readonly IndexFact[];
  /** The class whose instance this is. An intersection has that of its first member with one. */
  readonly class: DeclarationFact | undefined;
  readonly isIntersection?: boolean;
}

export interface TupleElement {
  readonly type: TypeFact;
  readonly arity: "required" | "optional" | "rest";
}

export interface ParameterFact extends TupleElement {
  readonly name: string;
}

export interface SignatureFact {
  readonly parameters: readonly ParameterFact[];
  readonly result: TypeFact;
}

export type TypeShape =
  /** A brand such as `string & { brand: "Id" }` is its base type, and `void` is `undefined`. */
  | {
      readonly kind: "keyword";
      readonly name: KeywordName;
      /** The `Uppercase` of `Uppercase<string>`. */
      readonly casing?: string;
    }
  /** An enum is the union of its members' values. */
  | { readonly kind: "literal"; readonly value: string | number | boolean }
  | {
      readonly kind: "template";
      readonly texts: readonly string[];
      readonly holes: readonly TypeFact[];
    }
  | { readonly kind: "union"; readonly members: readonly TypeFact[] }
  | { readonly kind: "array" | "set" | "iterable"; readonly item: TypeFact }
  | { readonly kind: "map"; readonly key: TypeFact; readonly item: TypeFact }
  | { readonly kind: "tuple"; readonly elements: readonly TupleElement[] }
  /** Any other type of the standard library that has methods: `Date`, `URL`, `Promise`. */
  | { readonly kind: "builtIn"; readonly name: string }
  | ObjectFact
  | { readonly kind: "function"; readonly signatures: readonly SignatureFact[] }
  /** A type parameter, or a type that waits for one, as `T["id"]` does. */
  | { readonly kind: "generic"; readonly constraint: TypeFact | undefined }
  /** `reason` completes "because ...", as in `"./role" cannot be found`. */
  | { readonly kind: "unresolved"; readonly reason: string };

export type TypeFact = TypeShape & {
  /** As a message shows the type. */
  readonly text: string;
};

/** How a file can import a class as a value. */
export interface Route {
  readonly specifier: string;
  /** The export's name, and then the names in it: `["default"]`, or `["models", "User"]`. */
  readonly names: readonly string[];
}
