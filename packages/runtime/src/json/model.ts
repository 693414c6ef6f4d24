// A type as JSON sees it. Generated code makes one for each field, from the functions in types/, so
// a bundle holds only the kinds of type that its classes use.
//
// Each type carries its own reader. Writing, JSON Schema and the check of a converter's result walk
// the same objects by `kind`, from modules that only their users import.
//
// A class may nest or extend one that another copy of this library describes, so these objects and
// `Reading` must stay compatible between versions.
import type { Field, Untyped } from "../builder/definition.js";
import type { Reading } from "./reading.js";

/** Checks one value and makes a new one from it. Gives `FAILED` after reporting a problem. */
export type Reader = (value: Untyped, reading: Reading) => unknown;

export type Literal = string | number | boolean | null;

/** What can be told about a value without looking inside it. */
export type ValueKind = "string" | "number" | "boolean" | "null" | "undefined" | "array" | "object";

interface Readable {
  /** Take it from the type at each call: a reference replaces it once it has been looked up. */
  readonly read: Reader;
}

interface Single extends Readable {
  /** The kinds of value that it can be read from. */
  readonly takes: readonly ValueKind[];
  /** The alternatives that complete "must be ...". */
  readonly words: readonly string[];
}

export interface SimpleType extends Single {
  /** `opaque` is a type that JSON cannot hold. It only occurs in what a converter must give. */
  readonly kind: "string" | "number" | "boolean" | "undefined" | "date" | "unknown" | "opaque";
  /** The class of an opaque type, where it is known. */
  readonly instanceOf?: Untyped;
}

export interface LiteralType extends Single {
  readonly kind: "literals";
  readonly values: readonly Literal[];
}

export type Hole = "string" | "number" | "bigint";

export interface TemplateType extends Single {
  readonly kind: "template";
  readonly texts: readonly string[];
  readonly holes: readonly Hole[];
  readonly matches: (text: string) => boolean;
}

export interface ListType extends Single {
  readonly kind: "array" | "set";
  readonly item: JsonType;
}

export interface TupleType extends Single {
  readonly kind: "tuple";
  readonly first: readonly JsonType[];
  readonly rest: JsonType | undefined;
  /** The items after the rest. */
  readonly last: readonly JsonType[];
  readonly fewest: number;
}

/** An index signature. Without `keys` it takes any string. */
export interface Index {
  readonly item: JsonType;
  readonly keys?: JsonType | undefined;
}

export interface RecordType extends Single {
  readonly kind: "record" | "map";
  /** The first whose keys fit applies. */
  readonly indexes: readonly Index[];
  /** The properties that stand beside the index signatures. */
  readonly properties: readonly Property[];
}

export interface ObjectType extends Single {
  readonly kind: "object";
  readonly properties: readonly Property[];
  /** For an instance, how its class is read. */
  readonly of?: ClassOutline | undefined;
}

/** A value that a function of the user's makes: a converter, or a hand-written `fromJSON`. */
export interface ConvertedType extends Single {
  readonly kind: "converted";
  /** What is read from JSON. */
  readonly inputs: readonly JsonType[];
  readonly result: JsonType;
}

/** A type that stands for others. They are looked up late, since a type may mention itself. */
export interface Alternatives extends Readable {
  readonly kind: "union" | "reference";
  readonly members: () => readonly JsonType[];
  /** What a reference is called in a JSON Schema. */
  readonly name?: (() => string) | undefined;
}

export type SingleType =
  | SimpleType
  | LiteralType
  | TemplateType
  | ListType
  | TupleType
  | RecordType
  | ObjectType
  | ConvertedType;

export type JsonType = SingleType | Alternatives;

/**
 * Whether a property may be absent.
 * - `optional`: it may, and `null` counts as absent unless the type has `null`.
 * - `undefinable`: it is required, but its type has `undefined`, which JSON can only leave out.
 */
export type Presence = "required" | "optional" | "undefinable";

export type Path = readonly string[];

/** The places in an object where a field may stand, if that is not just one key. */
export interface Keys {
  /** The first that is present is read, and the first is written. */
  readonly paths: readonly Path[];
  /** Makes a reader of the whole object, from the reader of the value at one path. */
  readonly search: (readerAt: (path: Path) => Reader) => Reader;
  /** Makes the check of the objects that the paths of a class's fields lead through. */
  readonly checkGroups: (paths: readonly Path[]) => Reader | undefined;
}

export interface Property {
  readonly key: string;
  readonly keys?: Keys | undefined;
  readonly type: JsonType;
  readonly presence: Presence;
  readonly doc?: string | undefined;
  /** Takes the value under `key`, which may be `undefined`. With `keys`, takes the whole object. */
  readonly read: Reader;
  /** In a class, what generated code says about the property. */
  readonly entry?: FieldEntry;
  /** In a class, the builder's field. A fixed tag has none. */
  readonly field?: Field | undefined;
}

/**
 * Generated code that reads an ordinary object with its keys spelled out, which is several times
 * as fast as a loop. `readers` are those of the properties, in their order.
 */
export type MakeQuickReader = (readers: Untyped, helpers: QuickHelpers) => Reader;

export interface QuickHelpers {
  /** Reads a value that is no ordinary object. */
  readonly slowly: Reader;
  /** Reads an ordinary object that has a wrong value, and reports that. */
  readonly loop: Reader;
  readonly failed: unknown;
  /** For a class, its builder and what reports an error of its constructor or its rules. */
  readonly Builder?: Untyped;
  readonly refuse?: Untyped;
}

/** What generated code says about one field of a class. */
export interface FieldEntry {
  readonly name: string;
  /** Absent on a field that is never read. */
  readonly type?: JsonType | undefined;
  /** From `@Builder.Key`. It opens a hidden field. */
  readonly key?: string | Keys | undefined;
  /** The key without `@Builder.Key`, where it is not the name. */
  readonly spelling?: string | Keys | undefined;
  /** Not public, so it is read only if it has or inherits a `key`. */
  readonly hidden?: boolean | undefined;
  /** A parameter that is handed on to the parent, whose field says whether it is hidden. */
  readonly passedOn?: boolean | undefined;
  readonly undefinable?: boolean | undefined;
  /** Its type demands it, although the builder does not at run time. */
  readonly demanded?: boolean | undefined;
  /** A constant such as `readonly kind = "dog"`, which is checked and written but never set. */
  readonly tag?: boolean | undefined;
  /** Turns the field's own type into one that is read through its `@Builder.Convert`. */
  readonly convert?: ((type: JsonType, field: Field, Builder: Untyped) => JsonType) | undefined;
  /** For a field whose checks come before that of its type: what is read, and what is then done. */
  readonly checkFirst?: ((type: JsonType, check: Reader) => [JsonType, Reader]) | undefined;
  readonly write?: ((value: Untyped) => unknown) | false | undefined;
  readonly doc?: string | undefined;
}

/** What is done with a field's value once it has been read. */
export type Refinement = Reader | undefined;

/** How one class applies its checks, groups and validators. */
export interface AppliedRules {
  /** A builder whose build method applies the rules about the finished instance. */
  readonly Builder: Untyped;
  readonly checksOf: (field: Field) => Refinement;
  /** Throws a `BuilderError` if the fields that are set break a group such as `oneOf`. */
  readonly checkGroups: ((builder: Untyped) => void) | undefined;
}

/** What generated code says about a class. */
export interface ClassOutline {
  readonly owner: Untyped;
  readonly fields: readonly FieldEntry[];
  /** An abstract class only describes its fields to its subclasses. */
  readonly abstract?: boolean | undefined;
  readonly unknownKeys?: "ignore" | "refuse" | undefined;
  readonly doc?: string | undefined;
  readonly quick?: MakeQuickReader | undefined;
  /** Passed in, as is `subtypes`, so that a class without any does not bundle them. */
  readonly rules?: ((owner: Untyped) => AppliedRules) | undefined;
  readonly subtypes?: ((own: ObjectType) => JsonType) | undefined;
}
