// The model of a class with a parent, rules or methods of its own. Generated code says only what
// the class adds, and the rest is derived here from the parent's model.
//
// Where a member reads the parent's, it does so as a direct argument of one conditional type. The
// compiler allows 100 nested instantiations, and in that form each ancestor takes two of them.
import type { Untyped } from "../builder/definition.js";
import type { Without } from "./fields.js";
import type { AnyModel, BareOf, MethodsOf, Omitting, State } from "./model.js";
import type { NarrowedSetters } from "./narrowing.js";
import type { RulesWithout } from "./rules.js";

/** What a class adds. A member that is not described here means what it does in `Model`. */
interface Additions {
  order: readonly string[];
  /** The class's setters, and its build method. */
  setters: object;
  /** By default, `"build"`. */
  build?: string;
  required?: string;
  bare?: string;
  passed?: string;
  unstored?: string;
  special?: string;
  adders?: string;
  clearers?: string;
  rules?: unknown;
  constructing?: unknown;
  /** These three are left out when each field has a property and a setter of its own name. */
  properties?: string;
  values?: object;
  keys?: object;
  /** The inherited fields whose value a member of the class gives. */
  settles?: string;
  /** The member of the parent's model that lists the fields which the constructor replaces. */
  replaces?: "passed" | "unstored";
  /** The inherited fields that a `declare` property makes required. */
  demands?: string;
  /** The setters that may take the place of an inherited one. */
  redeclares?: string;
  /** By field, the type that may narrow an inherited one. */
  narrows?: object;
}

type Added<
  Of extends AnyModel,
  Member extends keyof Additions,
  Otherwise = never,
> = Member extends keyof Of["adds"] ? Of["adds"][Member] : Otherwise;

type OwnFields<Of extends AnyModel> = Of["adds"]["order"][number];

type Replaced<Of extends AnyModel, Member = Added<Of, "replaces">> = Member extends string
  ? Without<Of["parent"][Member], OwnFields<Of>>
  : never;

type Joined<Inherited, Own, Removed = never> = [Inherited] extends [unknown]
  ? Without<Inherited, Removed> | Own
  : never;

/** What the constructor takes. A class with its own constructor inherits none of that. */
type Taken<
  Inherited,
  Of extends AnyModel,
  Member extends "passed" | "unstored",
> = "replaces" extends keyof Of["adds"] ? Added<Of, Member> : Inherited | Added<Of, Member>;

type Appended<Inherited, Own> = Inherited extends readonly string[]
  ? [...Inherited, ...Extract<Own, readonly string[]>]
  : never;

/** The own members replace the inherited ones that are named in `Removed`. */
type Merged<Inherited, Removed, Own> = [Inherited] extends [unknown]
  ? Omitting<Inherited, Removed> & Own
  : never;

type OwnValues<Of extends AnyModel> = "values" extends keyof Of["adds"]
  ? Of["adds"]["values"]
  : Required<Pick<Of["result"], OwnFields<Of> & keyof Of["result"]>>;

type OwnKeys<Of extends AnyModel> = Added<Of, "keys", { [Field in OwnFields<Of>]: Field }>;

type Keys<Inherited, Of extends AnyModel> = [Inherited] extends [unknown]
  ? Omitting<Inherited, MethodsOf<Inherited, Of["settled"]> | keyof OwnKeys<Of>> & OwnKeys<Of>
  : never;

/** An inherited setter that converts or nests stays, if the class declares the field plainly. */
type KeptSetters<Of extends AnyModel> = Without<Of["parent"]["special"], Added<Of, "special">>;

type Narrowed<Of extends AnyModel> = "narrows" extends keyof Of["adds"]
  ? NarrowedSetters<Of["parent"], Of["adds"]["narrows"]>
  : unknown;

/**
 * Of two signatures for one setter the later one is used. The earlier is left out all the same, or
 * its comment could still say "Required".
 */
type Setters<Inherited, Of extends AnyModel> = [Inherited] extends [unknown]
  ? Omitting<Inherited, Without<Added<Of, "redeclares">, KeptSetters<Of>>> &
      Omitting<Of["adds"]["setters"], KeptSetters<Of> | Of["build"]> &
      Narrowed<Of>
  : never;

type Rules<Inherited, Of extends AnyModel> = [Inherited] extends [unknown]
  ? RulesWithout<Inherited, Of["settled"]> | Added<Of, "rules">
  : never;

type RequiredFields<Inherited, Of extends AnyModel> = [Inherited] extends [unknown]
  ? Without<Inherited, Of["settled"] | OwnFields<Of>> | Added<Of, "required"> | Demanded<Of>
  : never;

type Demanded<Of extends AnyModel> = "demands" extends keyof Of["adds"]
  ? BareOf<Of["parent"]> & Of["adds"]["demands"]
  : never;

type Fresh<Of extends AnyModel> = (Of &
  ("unchecked" extends keyof Of
    ? { missing: never; given: string }
    : { missing: Of["required"]; given: never }))["builder"];

/** A generated `$Model` extends this, and declares the first four members. */
export interface DerivedModel extends State {
  result: unknown;
  builder: unknown;
  /** The model of the nearest ancestor with `@Builder`, or `NoModel`. */
  parent: Untyped;
  /** The class's `Additions`. */
  adds: Untyped;

  /** The inherited fields whose value the class gives itself. They have no setter. */
  settled: Added<this, "settles"> | Replaced<this>;
  build: Added<this, "build", "build">;
  finish: Pick<this["adds"]["setters"], this["build"] & keyof this["adds"]["setters"]>;
  fresh: Fresh<this>;
  order: Appended<this["parent"]["order"], this["adds"]["order"]>;
  required: RequiredFields<this["parent"]["required"], this>;
  bare: Joined<
    BareOf<this["parent"]>,
    Added<this, "bare">,
    this["settled"] | OwnFields<this> | Added<this, "demands">
  >;
  passed: Taken<this["parent"]["passed"], this, "passed">;
  unstored: Taken<this["parent"]["unstored"], this, "unstored">;
  constructing: Added<this, "constructing", this["parent"]["constructing"]>;
  properties: Joined<this["parent"]["properties"], Added<this, "properties", OwnFields<this>>>;
  values: Merged<this["parent"]["values"], this["settled"], OwnValues<this>>;
  keys: Keys<this["parent"]["keys"], this>;
  setters: Setters<this["parent"]["setters"], this>;
  special: this["parent"]["special"] | Added<this, "special">;
  adders: this["parent"]["adders"] | Added<this, "adders">;
  clearers: this["parent"]["clearers"] | Added<this, "clearers">;
  rules: Rules<this["parent"]["rules"], this>;
}
