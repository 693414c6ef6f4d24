import type { Tie } from "../copies/marks.js";
import type { Base } from "./base.js";

/**
 * Users' calls are checked against the generated builder types. Behind those types, values are
 * `any`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type CollectionKind = "array" | "set" | "map" | "record";

/** Gives the reasons why a value fails, and none when it passes. */
export type Check = (value: unknown, field: string) => string[];

/**
 * A field as generated code describes it. The builder keeps its value in the property `$_<name>`:
 * `unset` or `undefined` until it is given, and for a collection an array of its items or entries.
 */
export interface Field {
  readonly name: string;
  /** By default, `name`. */
  readonly setter?: string;
  /** What ancestors call the setter. */
  readonly aliases?: readonly string[];
  readonly required?: boolean;
  readonly hasDefault?: boolean;
  /** Whether other code may fill it when it is not set, although it has no default. */
  readonly fallback?: boolean;
  /** Whether its setter is deprecated, because the constructor computes the property anyway. */
  readonly retired?: boolean;
  /**
   * Whether a subclass has made this optional field required. Its slot starts as `undefined`, where
   * other required fields have `unset`.
   */
  readonly demanded?: boolean;
  /** Whether `undefined` is a value of this required field. */
  readonly undefinable?: boolean;
  /** Whether `null` is a value of this collection. */
  readonly nullable?: boolean;
  /** How the constructor receives it, if it does. */
  readonly passed?: "parameter" | "option";
  /** Its key in the options object. By default, `name`. */
  readonly option?: string;
  readonly rest?: boolean;
  /** The instance property that holds it. By default, `name`. */
  readonly property?: string;
  /** Reads a `#private` property. */
  readonly read?: (self: Untyped) => unknown;
  readonly write?: (self: Untyped, value: unknown) => unknown;
  /** The get/set pair that it goes through. */
  readonly accessor?: string;
  /**
   * Whether `property` is the storage behind that pair. A copy passes the stored value in
   * `$_<name>$stored`, so that the set accessor does not run again.
   */
  readonly backed?: boolean;
  /** Gives the options object in which an instance keeps this field. */
  readonly holder?: (self: Untyped) => Untyped;
  /** The function of `@Builder.ObtainVia`. */
  readonly obtain?: (self: Untyped) => unknown;
  /** A parameter that its class declares no property for. */
  readonly unstored?: boolean;
  readonly collection?: CollectionKind;
  readonly adder?: string;
  readonly clearer?: string;
  /** Whether an untouched collection is built empty. */
  readonly empty?: boolean;
  /** Whether it is `@Singular` in only some classes of the hierarchy. */
  readonly mixed?: boolean;
  readonly converted?: boolean;
  readonly nested?: boolean;
  readonly nonNull?: boolean;
  /** The fields that `@Builder.After` wants set first. */
  readonly after?: readonly string[];
  readonly checks?: readonly Check[];
}

/** A property that a copy gets from its original, unless the setter of `field` is called. */
export interface Kept extends Pick<Field, "name" | "read" | "write"> {
  readonly field?: string;
  /** How many levels of containers the copy needs for itself. */
  readonly depth?: number | undefined;
}

/** How a copy's builder gets a field, where that is more than reading it from the original. */
export interface Feed {
  readonly field: string;
  readonly depth?: number;
  /** Passed in, as the class's own Buildwright has the marks. */
  readonly tieOf?: (value: unknown) => Tie | undefined;
  /** Its set accessor runs only if its setter is called. */
  readonly withheld?: boolean;
  /** It is left unset. */
  readonly anew?: boolean;
}

export type Groups = readonly (readonly string[])[];

export interface Rules {
  readonly staged?: boolean;
  readonly setOnce?: boolean;
  readonly persistent?: boolean;
  readonly freeze?: boolean;
  readonly oneOf?: Groups;
  readonly anyOf?: Groups;
  readonly allOrNone?: Groups;
  /**
   * Base class first. A subclass's validator replaces an inherited one of the same name, since the
   * call is virtual.
   */
  readonly validators?: readonly {
    readonly name?: string;
    readonly run: (self: Untyped) => unknown;
  }[];
}

/** What the helpers need for `@Singular` fields. */
export interface Collections {
  /** The items or entries of a value. */
  readonly accept: (builder: Base, field: Field, value: unknown) => unknown;
  readonly read: (builder: Base, field: Field) => unknown;
}

export type BuilderClass = new () => Base;

/** What generated code says about one class. */
export interface Description {
  readonly name: string;
  /** The name of the build method. */
  readonly build: string;
  readonly fields: readonly Field[];
  /** Whether building calls a method, whose result does not hold the fields. */
  readonly isMethod?: boolean;
  /**
   * How the class's own constructor takes its fields. For a class without one, a description leaves
   * this out, and a definition has the inherited constructor's way.
   */
  readonly constructs?: "parameters" | "options" | undefined;
  /** The inherited fields whose value the class gives itself, as a constant does. */
  readonly settles?: readonly string[];
  /** `declare` properties that make an inherited field required, if nothing else fills it. */
  readonly demands?: readonly string[];
  /** The user's own methods. */
  readonly methods?: readonly string[];
  readonly kept?: readonly Kept[];
  readonly feeds?: readonly Feed[];
  /** The properties that a copy makes anew. Absent when a class was compiled by version 0.1.0. */
  readonly others?: readonly string[] | undefined;
  /** Passed in, so that a class without collections does not bundle them. */
  readonly collections?: Collections;
  readonly rules?: Rules;
  /**
   * Wraps the plain builder in the rules. Passed in, so that a class without rules does not bundle
   * them.
   */
  readonly enforce?: ((definition: Definition) => BuilderClass) | undefined;
}

/** A class's builder with all that it inherits: what `Class.$builder()` returns. */
export interface Definition<Model = Untyped> extends Description {
  /** The generated class, which a subclass's builder extends. */
  readonly Plain: BuilderClass;
  /** The class that users get. */
  readonly Builder: new () => Untyped;
  /** Builds what a field's nested builders stand for. The rules add it. */
  resolve?: (builder: Base, field: Field) => unknown;
  /**
   * The generated build method, for a class whose builder has no `$fill` and does all the work
   * there. inheritance/parts.ts splits it up for a subclass.
   */
  readonly buildAtOnce?: ((this: Untyped) => unknown) | undefined;
  /** Whether that method only calls the constructor. Absent for a subclass. */
  readonly onlyConstructs?: boolean;
  /** Never present: it carries the builder's types to subclasses. */
  readonly model?: Model;
}
