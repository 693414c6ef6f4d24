// What generated code asserts for the checker. An error on `Assert` is reported as a catalogued
// diagnostic.
import type { ConstructorArguments } from "./fields.js";
import type { MethodNames } from "./methods.js";
import type { AnyModel, MethodsOf, ModelOf } from "./model.js";

export type Assert<Answer extends true> = Answer;
export type IsAmong<Name, Names> = [Name] extends [Names] ? true : false;
export type IsAtMostOne<Names, Each = Names> = false extends (
  Each extends unknown ? IsAmong<Names, Each> : never
)
  ? false
  : true;
export type AreAlike<A, B> = true extends IsAmong<NonNullable<A>, B> | IsAmong<NonNullable<B>, A>
  ? true
  : false;
export type IsBuildable<Class, Self> = ModelOf<Class, Self> extends { fresh: never } ? false : true;
export type StoredFields<Of extends AnyModel> = Exclude<keyof Of["values"], Of["unstored"]>;

type Fits<Taken extends unknown[], Given extends unknown[]> = number extends Taken["length"]
  ? true
  : [Taken, Given["length"]] extends [Given, Taken["length"]]
    ? true
    : false;

/**
 * Whether a class without a constructor takes what its builder passes: nothing, or the arguments of
 * `Constructing`.
 */
export type GetsItsArguments<Class, Constructing> = [Constructing] extends [never]
  ? Class extends abstract new () => unknown
    ? true
    : IsAmong<[], ConstructorArguments<Class>>
  : Fits<ConstructorArguments<Class>, ConstructorArguments<Constructing>>;

/**
 * Whether no inherited field but `Fields` has one of these methods, and none is `Taken` by a method
 * of the user's.
 */
export type AreFree<
  Parent extends AnyModel,
  Methods,
  Fields,
  Taken = MethodNames<Parent>,
> = IsAmong<Methods & (keyof Parent["keys"] | Taken), MethodsOf<Parent["keys"], Fields>>;

/** Whether an inherited field of this name, if there is one, is this very property. */
export type IsSameProperty<Parent extends AnyModel, Field, Property> =
  Field extends StoredFields<Parent> ? IsAmong<Property, Parent["properties"]> : true;

type OneOfsHold<Rules, Required> = Rules extends { rule: "oneOf"; fields: infer Fields }
  ? IsAtMostOne<Fields & Required>
  : true;

/**
 * Whether a subclass requires at most one field of each inherited `oneOf` that could be met before.
 */
export type KeepsOneOfs<Parent extends AnyModel, Own extends AnyModel> =
  false extends OneOfsHold<Parent["rules"], Parent["required"]>
    ? true
    : false extends OneOfsHold<Extract<Own["rules"], Parent["rules"]>, Own["required"]>
      ? false
      : true;

/** Whether a subclass's field clashes with nothing inherited. `Property` is `never` for none. */
export type CanAddField<Of extends AnyModel, Field, Methods = Field, Property = Field> =
  | AreFree<Of["parent"], Methods, Field | Of["settled"]>
  | IsSameProperty<Of["parent"], Field, Property>;

/** Whether a subclass can have a `@Builder.Method` of this name. It may override an inherited one. */
export type CanAddMethod<Of extends AnyModel, Name> = AreFree<
  Of["parent"],
  Name,
  Of["settled"],
  never
>;

/** Whether no inherited method has the name of a subclass's build method. */
export type CanAddBuild<Of extends AnyModel> = AreFree<Of["parent"], Of["build"], Of["settled"]>;
