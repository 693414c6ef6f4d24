import type { Untyped } from "../builder/definition.js";
import type { Instance } from "./fields.js";

/**
 * What each class with `@Builder` declares about its builder, as `$Model`. Subclasses and outer
 * builders read it.
 */
export interface Model {
  result: unknown;
  /** The name of the build method. */
  build: string;
  /** The builder before any field is set; `never` for an abstract class. */
  fresh: unknown;
  required: string;
  /** Every field, in declaration order. */
  order: readonly string[];
  /** The fields that the constructor takes, and those of them that are no property. */
  passed: string;
  unstored: string;
  /** The fields' properties as they are spelled, less the `#private` ones. */
  properties: string;
  /** The nearest class that has a constructor of its own. */
  constructing: unknown;
  /** By field: the type that `$set` takes. */
  values: object;
  /** By method: its parameters and documentation, and the field that it sets. */
  setters: object;
  keys: object;
  /**
   * The setters that take something else than the field's type. A subclass that redeclares the
   * field plainly keeps them.
   */
  special: string;
  adders: string;
  clearers: string;
  /** A union of the rules in rules.ts. */
  rules: unknown;
}

/** Stands in for a parent without `@Builder`. */
export interface NoModel extends Model {
  fresh: never;
  required: never;
  order: [];
  passed: never;
  unstored: never;
  properties: never;
  constructing: never;
  values: Record<never, never>;
  setters: Record<never, never>;
  keys: Record<never, never>;
  special: never;
  adders: never;
  clearers: never;
  rules: never;
}

/** The members that a model's `builder` reads through `this`. `Lacking` fills them in. */
export interface State {
  missing: unknown;
  given: unknown;
}

/** The members that even the shortest model has. */
export interface BriefModel extends State {
  result: unknown;
  builder: unknown;
  order: readonly string[];
  required: string;
}

/**
 * A constraint that every model meets at once. To check one against `BriefModel`, the compiler
 * would work out each member, for each class.
 */
export type AnyModel = Record<string, Untyped>;

/** The class's builder with these fields missing. */
export type Lacking<Of extends AnyModel, Missing> = (Of & { missing: Missing })["builder"];

/**
 * By field, the type that `$set` takes. Unless the model says otherwise, that is the property's.
 */
export type ValuesOf<Of extends AnyModel> = Of extends { values: infer Values }
  ? Values
  : Required<Pick<Of["result"], Of["order"][number] & keyof Of["result"]>>;

/** The members that a brief model may leave out. */
interface Defaults<Of extends BriefModel> extends Pick<
  NoModel,
  "passed" | "unstored" | "constructing" | "special" | "adders" | "clearers" | "rules"
> {
  build: "build";
  fresh: Lacking<Of, Of extends { unchecked: true } ? never : Of["required"]>;
  properties: Of["order"][number];
  values: ValuesOf<Of>;
  setters: Lacking<Of, never>;
  keys: { [Field in Of["order"][number]]: Field };
}

/** A model with all the members of `Model`. */
export type Complete<Of> = "setters" extends keyof Of
  ? Of
  : Of extends BriefModel
    ? Of & Omit<Defaults<Of>, keyof Of>
    : Of;

/** A generic class publishes this in place of its model. */
export interface GenericModel {
  owner: unknown;
  self: unknown;
  /** The model, when `self` is an instance type. */
  model: unknown;
  /** The model for each number of type arguments, when `self` is the type arguments. */
  byCount: unknown;
}

/**
 * The model that a class has or inherits. The brackets matter for a class from a module without
 * types: a bare test of the compiler's error type gives that type again, and not a branch.
 */
type Published<Class> = [0] extends [1 & Class]
  ? NoModel
  : Class extends { $builder(): infer Definition }
    ? ModelIn<Definition>
    : NoModel;
type ModelIn<Definition> = Definition extends { readonly subclassModel: () => infer Found }
  ? Found
  : Definition extends { readonly model?: infer Found }
    ? NonNullable<Found>
    : NoModel;
type Applied<Found, Self> = Found extends GenericModel ? (Found & { self: Self })["model"] : Found;
/**
 * Classes are compared by their prototypes. Comparing the static sides would lead the checker
 * through every ancestor's builder.
 */
type Prototype<Class> = Class extends { prototype: infer Found } ? Found : never;
export type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/**
 * The model of a class, or of its nearest ancestor with `@Builder`, for the instance type `Self`.
 */
export type ModelOf<Class, Self> = Complete<Applied<Published<Class>, Self>>;

/**
 * The model of a parent, for the type arguments of the `extends` clause: `Arguments` is `{ 0:
 * [First], ... }`, and `Count` their number. Inferring them from `Self` would make the checker
 * measure each ancestor's variance, and overflow its stack in a deep hierarchy. That is done only
 * for a parent without `@Builder`, whose type parameters are not those of the ancestor that has the
 * model.
 */
export type ParentModel<Class, Arguments = object, Count = 0, Self = Instance<Class>> =
  Published<Class> extends { owner: infer Owner }
    ? Same<Prototype<Owner>, Prototype<Class>> | Same<Instance<Owner>, Instance<Class>> extends true
      ? WithCount<
          (Published<Class> & { self: Arguments })["byCount" & keyof Published<Class>],
          Count
        >
      : ModelOf<Class, Self>
    : Complete<Published<Class>>;
type WithCount<Models, Count> = Count extends keyof Models ? Complete<Models[Count]> : NoModel;

/** Leaves a type as it is where it can, so that a hierarchy's types stay flat intersections. */
export type Omitting<Inherited, Names> = [keyof Inherited & Names] extends [never]
  ? Inherited
  : Pick<Inherited, Exclude<keyof Inherited, Names>>;

/** The methods that set these fields. */
export type MethodsOf<Keys, Fields> = [Fields] extends [never]
  ? never
  : { [Name in keyof Keys]: Keys[Name] extends Fields ? Name : never }[keyof Keys];

/** The type that `builder(...)` takes for an inherited field. */
export type StartArgument<Of extends Model, Field> = Field extends keyof Of["values"]
  ? [MethodsOf<Of["keys"], Field> & Of["adders"]] extends [never]
    ? Of["setters"][MethodsOf<Of["keys"], Field> & keyof Of["setters"]] extends (
        ...args: infer List
      ) => unknown
      ? number extends List["length"]
        ? List
        : List[0]
      : never
    : Of["values"][Field]
  : never;

/**
 * What a `@Builder.Nested` setter takes besides the value: a callback that must leave the builder
 * ready to build.
 */
export type Nested<Class, Self> = (
  builder: ModelOf<Class, Self> extends { fresh: infer Fresh } ? Fresh : never,
) => ModelOf<Class, Self> extends { build: infer Name extends string }
  ? { [Build in Name]: () => Self }
  : never;

/**
 * The optional fields that nothing fills when they are not set. A model may leave this member out.
 */
export type BareOf<Of> = "bare" extends keyof Of ? Of["bare"] : never;

/** The `this` that an abstract class's `builder()` asks for, and that no class is. */
export interface AbstractClass {
  readonly isAbstract: never;
}

/** As a method, so that a concrete subclass's `builder`, with another `this`, can override it. */
type Uncallable = { builder(this: AbstractClass): never }["builder"];

/**
 * The `builder` of an abstract class, which cannot be called. If a parent without `@Builder` has a
 * static member of that name, it keeps its type.
 */
export type Withheld<Parent, Name> = Parent extends { $builder: unknown }
  ? Uncallable
  : Name extends keyof Parent
    ? Parent[Name]
    : Uncallable;
