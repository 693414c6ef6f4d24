// The helper types are not exported, so a user's declaration file spells them out. It would import
// an exported one from this file, which the package's "exports" forbid.
import type { MissingFields } from "../types/errors.js";
import type { ObjectMember, Probe } from "./names.js";

type Empty = Record<never, never>;

type IsUnion<T> = { type: T } extends { type: infer Whole }
  ? true extends (T extends unknown ? ([Whole] extends [T] ? false : true) : never)
    ? true
    : false
  : never;

/**
 * A union that reaches `builderOf` through a type parameter can never be built: this text stays
 * among its missing keys.
 */
type UnionRefusal<T> = IsUnion<T> extends true ? "one member of the union as the type" : never;

/** The second test is for a key such as `constructor`, which even an empty object has. */
type IsOptional<Part> = Empty extends Part ? true : Partial<Part> extends Part ? true : false;

/** Mapped with `as`, since `keyof` a type with an index signature loses the named keys. */
type RequiredPart<T> = {
  [Key in keyof T as IsOptional<Pick<T, Key>> extends true ? never : Key]: 0;
};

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
  /** Builds `count` times. `preset` changes each build on a clone, and is given its index. */
  $buildMany: [Missing] extends [never]
    ? (
        count: number,
        preset?: (builder: ObjectBuilder<T, Missing, Unset>, index: number) => unknown,
      ) => T[]
    : MissingFields<Missing>;
  /** Sets the object's keys and its class's getters, also those that the type does not have. */
  $set<Values extends Some<T>>(
    values: Values,
  ): ObjectBuilder<T, AfterSet<Missing, Values, T>, AfterSet<Unset, Values, T>>;
  /** Sets the object's keys, if there is an object. They still count as missing. */
  $set(values: Some<T> | undefined): ObjectBuilder<T, Missing, Unset>;
  /** Calls `make` for each build, with its number from 1, for the keys that are not set. */
  $defaults<Values extends Some<T>>(
    make: (n: number) => Values,
  ): ObjectBuilder<T, Exclude<Missing, Sure<Values, T>> | Extract<Unset, Erased<Values, T>>, Unset>;
  /** The value set so far. Defaults are not evaluated, and an array, set or map is a copy. */
  $get<Key extends keyof T>(key: Key): Given<T, Key, Unset>;
  /** The values set so far, each as `$get` gives it. */
  $values(): Partial<T>;
  /** The setter of a key that is called `$values`. */
  $values(
    value: ValueOf<T, "$values" & keyof T>,
  ): ObjectBuilder<T, Exclude<Missing, "$values">, Exclude<Unset, "$values">>;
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

/** One member for each key and helper. The builder maps over it, and so inherits their comments. */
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

// The builder of a tagged union. It remembers the members that are still possible, and the keys that
// have a value (`Set`) or a default (`Defaulted`). Once one member is left, it is that one's builder.

/** Numbers are compared as text, since `number` is assignable to any numeric enum. */
type IsLiteral<Value> = [Value] extends [string | number | boolean | null | undefined]
  ? string extends Value
    ? false
    : `${number}` extends `${Value & number}`
      ? false
      : true
  : false;

/** The keys that all members share, and whose value rules some member out. */
type Tags<T, Each = T, Key = keyof T> = Key extends keyof T & keyof Each
  ? IsLiteral<T[Key]> extends true
    ? Each extends unknown
      ? [T[Key]] extends [Each[Key]]
        ? never
        : Key
      : never
    : never
  : never;

type SomeOfAny<T> = T extends unknown ? Some<T> : never;
type Accepting<T, Values> = T extends unknown ? ([Values] extends [Some<T>] ? T : never) : never;
type SureInAny<Values, T> = T extends unknown ? Sure<Values, T> : never;
type ErasedInAny<Values, T> = T extends unknown ? Erased<Values, T> : never;

/** The keys that have a value once `Values` lies over `Keys`. */
type Covered<Keys, Values, T> = Exclude<Keys | SureInAny<Values, T>, ErasedInAny<Values, T>>;

type Narrowed<T, Set, Defaulted> =
  IsUnion<T> extends true
    ? UnionBuilder<T, Set, Defaulted>
    : ObjectBuilder<T, Exclude<RequiredKeys<T>, Set | Defaulted>, Exclude<RequiredKeys<T>, Set>>;

type AfterUnionSet<T, Set, Defaulted, Values> = Values extends unknown
  ? Narrowed<Accepting<T, Values>, Covered<Set, Values, Accepting<T, Values>>, Defaulted>
  : never;

/** A value that may be either of two tags gives either builder. */
type AfterUnionSetter<T, Set, Defaulted, Key extends PropertyKey, Value> = Value extends unknown
  ? AfterUnionSet<T, Set, Defaulted, Record<Key, Value>>
  : never;

type RequiredInAny<T> = T extends unknown ? RequiredKeys<T> : never;
type Unmet<T, Keys> = Exclude<RequiredInAny<T>, Keys>;

/** What to set next: a tag, if one is missing. */
type Wanted<T, Keys> = [Exclude<Tags<T>, Keys>] extends [never]
  ? Unmet<T, Keys>
  : Exclude<Tags<T>, Keys>;

interface UnionHelpers<T, Set, Defaulted> {
  /** Makes a new object. Set the tag first, which chooses the keys that are required. */
  build: [Unmet<T, Set | Defaulted>] extends [never]
    ? () => T
    : MissingFields<Wanted<T, Set | Defaulted>>;
  /** Builds `count` times. `preset` changes each build on a clone, and is given its index. */
  $buildMany: [Unmet<T, Set | Defaulted>] extends [never]
    ? (
        count: number,
        preset?: (builder: UnionBuilder<T, Set, Defaulted>, index: number) => unknown,
      ) => T[]
    : MissingFields<Wanted<T, Set | Defaulted>>;
  /** Sets the object's keys. A tag among them chooses the member. */
  $set<Values extends SomeOfAny<T>>(values: Values): AfterUnionSet<T, Set, Defaulted, Values>;
  /** Calls `make` for each build, for the keys that are not set. A tag chooses the member. */
  $defaults<Values extends SomeOfAny<T>>(
    make: (n: number) => Values,
  ): Narrowed<Accepting<T, Values>, Set, Covered<Defaulted, Values, Accepting<T, Values>>>;
  /** The value set so far. Defaults are not evaluated, and an array, set or map is a copy. */
  $get<Key extends keyof T>(key: Key): T[Key] | undefined;
  /** The values set so far, each as `$get` gives it. */
  $values(): Partial<T>;
  /** An independent builder with the same values and defaults. */
  $clone(): UnionBuilder<T, Set, Defaulted>;
  /** Calls a preset with this builder, and continues with what it returns. */
  $apply<Next extends NonNullable<unknown> | null>(
    preset: (builder: UnionBuilder<T, Set, Defaulted>) => Next,
  ): Next;
  /** Calls a preset when the condition holds. What it sets still counts as missing. */
  $if(
    condition: unknown,
    preset: (builder: UnionBuilder<T, Set, Defaulted>) => unknown,
  ): UnionBuilder<T, Set, Defaulted>;
  /** The same builder with no key demanded, for filling it in statements and loops. */
  $unchecked(): UnionBuilder<T, Set, RequiredInAny<T>>;
}

/** The builder of a tagged union, until a tag chooses the member. It has the shared keys' setters. */
export type UnionBuilder<T, Set = never, Defaulted = never> = UnionHelpers<T, Set, Defaulted> & {
  readonly [Key in Exclude<keyof T, HelperName | ObjectMember | Probe | symbol>]: <
    Value extends T[Key],
  >(
    value: Value,
  ) => AfterUnionSetter<T, Set, Defaulted, Key, Value>;
};

/**
 * Types for the `this` of an overload. Each is `unknown` where `T` is known to be of that kind, and
 * otherwise `never`, so that the overload is skipped.
 */
export type WhenTagged<T> = [Tags<T>] extends [never] ? never : unknown;
export type WhenUnion<T> = [IsUnion<T>] extends [true] ? unknown : never;
export type WhenNotPlain<T> = [{ [Key in keyof T]: T[Key] }] extends [T] ? never : unknown;
