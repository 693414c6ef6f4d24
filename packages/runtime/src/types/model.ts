import type { ConstructorArguments, Instance } from "./fields.js";

/** What each class with `@Builder` declares about its builder, as `$Model`. Subclasses and outer builders read it. */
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
  /** By field: the type that `$set` takes. */
  values: object;
  /** By method: its parameters and documentation, and the field that it sets. */
  setters: object;
  keys: object;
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
  values: Record<never, never>;
  setters: Record<never, never>;
  keys: Record<never, never>;
  adders: never;
  clearers: never;
  rules: never;
}

/** A generic class publishes this in place of its model: given an instance type as `self`, `model` has its type arguments. */
export interface GenericModel {
  self: unknown;
  model: unknown;
}

type Published<Class> = 0 extends 1 & Class ? NoModel : Class extends { $builder(): { readonly model?: infer Found } } ? NonNullable<Found> : NoModel;
type Applied<Found, Self> = Found extends GenericModel ? (Found & { self: Self })["model"] : Found;
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** The model of a class, or of its nearest ancestor with `@Builder`, for the instance type `Self`. */
export type ModelOf<Class, Self> = Applied<Published<Class>, Self>;

/** `ModelOf` a class that is extended without type arguments, so that its defaults apply. */
export type DefaultModelOf<Class> =
  Published<Class> extends { defaults: infer Defaults; erased: infer Erased }
    ? Same<Erased, Instance<Class>> extends true
      ? Defaults
      : ModelOf<Class, Instance<Class>>
    : ModelOf<Class, Instance<Class>>;

/** An intersection where that is enough: it stays flat however deep the hierarchy is. */
export type Merge<Inherited, Own, Dropped = never> = [keyof Inherited & (keyof Own | Dropped)] extends [never]
  ? Inherited & Own
  : Pick<Inherited, Exclude<keyof Inherited, keyof Own | Dropped>> & Own;

/** The methods that set these fields. */
export type MethodsOf<Keys, Fields> = [Fields] extends [never] ? never : { [Name in keyof Keys]: Keys[Name] extends Fields ? Name : never }[keyof Keys];

/** The type that `builder(...)` takes for an inherited field. */
export type StartArgument<Of extends Model, Field> = Field extends keyof Of["values"]
  ? [MethodsOf<Of["keys"], Field> & Of["adders"]] extends [never]
    ? Of["setters"][MethodsOf<Of["keys"], Field> & keyof Of["setters"]] extends (...args: infer List) => unknown
      ? number extends List["length"]
        ? List
        : List[0]
      : never
    : Of["values"][Field]
  : never;

/** What a `@Builder.Nested` setter takes besides the value: a callback that must leave the builder ready to build. */
export type Nested<Class, Self> = (
  builder: ModelOf<Class, Self> extends { fresh: infer Fresh } ? Fresh : never,
) => ModelOf<Class, Self> extends { build: infer Name extends string } ? { [Build in Name]: () => Self } : never;

// Questions that generated code asks the checker. An error on `Assert` is reported as a catalogued diagnostic.

export type Assert<Answer extends true> = Answer;
export type IsAmong<Name, Names> = [Name] extends [Names] ? true : false;
export type IsBuildable<Class, Self> = ModelOf<Class, Self> extends { fresh: never } ? false : true;
export type GetsItsArguments<Class, Passed> = [Passed] extends [never]
  ? Class extends abstract new () => unknown
    ? true
    : [] extends ConstructorArguments<Class>
      ? true
      : false
  : true;
export type StoredFields<Of extends Model> = Exclude<keyof Of["values"], Of["unstored"]>;
