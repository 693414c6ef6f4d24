// A helper type that is not exported gets spelled out in a user's declaration file. An exported one
// would be imported from here, which the package's "exports" forbid.
import type { MissingFields } from "../types/errors.js";
import type { ObjectMember, Probe } from "./names.js";

type Empty = Record<never, never>;

type IsUnion<T> = { type: T } extends { type: infer Whole }
  ? true extends (T extends unknown ? ([Whole] extends [T] ? false : true) : never)
    ? true
    : false
  : never;

/** A union that gets here through a type parameter can never be built. */
type UnionRefusal<T> = IsUnion<T> extends true ? "one member of the union as the type" : never;

/** Mapped with `as`, since `keyof` a type with an index signature loses the named keys. */
type RequiredPart<T> = { [Key in keyof T as Empty extends Pick<T, Key> ? never : Key]: 0 };

/** Through `infer`, so that messages list the keys and do not show this name. */
type RequiredKeys<T> = keyof RequiredPart<T> | UnionRefusal<T> extends infer Keys ? Keys : never;

/** The key, if the type stands for exactly one. The `string` of an index signature does not. */
type Only<Key> =
  IsUnion<Key> extends true ? never : Empty extends Record<Key & PropertyKey, 0> ? never : Key;

type AreOptionalsExact = { key: undefined } extends { key?: 0 } ? false : true;

/** What a key can be set to. An optional one takes `undefined` where an assignment would. */
type ValueOf<T, Key extends keyof T> = AreOptionalsExact extends true ? Required<T>[Key] : T[Key];

/** An object that lacks a key such as `valueOf` seems to have the one that it inherits. */
type WithInherited<T> = {
  [Key in keyof T]?: T[Key] | (typeof Object.prototype)[Key & keyof typeof Object.prototype];
};

type Some<T> = object & (Partial<T> | WithInherited<T>);

/** Those of `Keys` that `Values` is sure to give a value of the right type. */
type Fitting<Keys, Values, T> = Keys extends keyof T
  ? [Values] extends [Record<Keys, T[Keys]>]
    ? Keys
    : never
  : never;

/** The required keys that `Values` sets. `any` is not trusted to set one. */
type Sure<Values, T> = 0 extends 1 & Values ? never : Fitting<RequiredKeys<T>, Values, T>;

/** The required keys that `Values` has, but may overwrite with an `undefined` that `T` refuses. */
type Erased<Values, T> = Exclude<
  Extract<RequiredKeys<T>, keyof RequiredPart<Values>>,
  Sure<Values, T>
>;

type AfterSet<Keys, Values, T> = Exclude<Keys, Sure<Values, T>> | Erased<Values, T>;

type Given<T, Key extends keyof T, Unset> =
  | T[Key]
  | (Key extends RequiredKeys<T> ? never : undefined)
  | (Unset extends Key ? undefined : never);

interface Helpers<T, Missing, Unset> {
  /** Makes a new object. It can be called once every required key is set or has a default. */
  build: [Missing] extends [never] ? () => T : MissingFields<Missing>;
  /** Sets every own key of the object but `__proto__`, also one that the type does not have. */
  $set<Values extends Some<T>>(
    values: Values,
  ): ObjectBuilder<T, AfterSet<Missing, Values, T>, AfterSet<Unset, Values, T>>;
  /** Sets the object's own keys, if there is an object. They still count as missing. */
  $set(values: Some<T> | undefined): ObjectBuilder<T, Missing, Unset>;
  /** Calls `make` for each build, with its number from 1, for the keys that are not set. */
  $defaults<Values extends Some<T>>(
    make: (n: number) => Values,
  ): ObjectBuilder<T, Exclude<Missing, Sure<Values, T>> | Extract<Unset, Erased<Values, T>>, Unset>;
  /** The value set so far. Defaults are not evaluated, and an array, set or map is a copy. */
  $get<Key extends keyof T>(key: Key): Given<T, Key, Unset>;
  /** Sets a key to a function of what `$get` gives. */
  $update<Key extends keyof T>(
    key: Key,
    change: (value: Given<T, Key, Unset>) => ValueOf<T, Key>,
  ): ObjectBuilder<T, Exclude<Missing, Only<Key>>, Exclude<Unset, Only<Key>>>;
  /** An independent builder with the same values and defaults. */
  $clone(): ObjectBuilder<T, Missing, Unset>;
  /** Calls a preset with this builder, and continues with what it returns. */
  $apply<Next extends NonNullable<unknown> | null>(
    preset: (builder: ObjectBuilder<T, Missing, Unset>) => Next,
  ): Next;
  /** Calls a function with this builder. What it sets still counts as missing. */
  $apply(
    preset: (builder: ObjectBuilder<T, Missing, Unset>) => void,
  ): ObjectBuilder<T, Missing, Unset>;
  /** Calls a preset when the condition holds. What it sets still counts as missing. */
  $if(
    condition: unknown,
    preset: (builder: ObjectBuilder<T, Missing, Unset>) => unknown,
  ): ObjectBuilder<T, Missing, Unset>;
  /** The same builder with no key demanded, for filling it in statements and loops. */
  $unchecked(): ObjectBuilder<T, never, Unset>;
}

type HelperName = keyof Helpers<Empty, never, never>;

/** What has the builder's members, and lends them their documentation. */
type Declared<T> = { [Key in keyof T]: unknown } & {
  [Name in keyof Helpers<Empty, never, never>]: unknown;
};

/**
 * The builder of a plain object. `Missing` is the required keys that have neither a value nor a
 * default yet; `never` is ready to build. `Unset` is those without a value, for the type of `$get`.
 */
// One mapped type, since the checker would compare an intersection setter by setter.
export type ObjectBuilder<in out T, out Missing = RequiredKeys<T>, out Unset = RequiredKeys<T>> = {
  readonly [
    Key in keyof Declared<T> as Exclude<Key, ObjectMember | Probe | symbol>
  ]-?: Key extends HelperName
    ? Helpers<T, Missing, Unset>[Key]
    : (
        value: ValueOf<T, Key & keyof T>,
      ) => ObjectBuilder<T, Exclude<Missing, Only<Key>>, Exclude<Unset, Only<Key>>>;
};

/** As the type of `this`, these let an overload be chosen only where `T` is known to be so. */
export type WhenUnion<T> = [IsUnion<T>] extends [true] ? unknown : never;
export type WhenNotPlain<T> = [{ [Key in keyof T]: T[Key] }] extends [T] ? never : unknown;
