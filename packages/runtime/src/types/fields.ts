// The standard utility types are spelled out here, since a user's file may declare its own
// `Parameters` or `Exclude`.
import type { Untyped } from "../builder/definition.js";

export type Without<Union, Removed> = Union extends Removed ? never : Union;
export type Present<Value> = NonNullable<Value>;
export type Arguments<Call> = Call extends (...args: infer List) => unknown ? List : never;
export type Returned<Call> = Call extends (...args: never) => infer Result ? Result : never;

// The added signature lets these read a class whose constructor is not public.
export type Instance<Class> = (new () => never) & Class extends abstract new (
  ...args: never
) => infer Self
  ? Self
  : never;
export type ConstructorArguments<Class> = (new (...args: Untyped) => never) &
  Class extends abstract new (...args: infer List) => unknown
  ? List
  : never;

export type Item<Collection> = Collection extends Iterable<infer Element> ? Element : never;
export type MapKey<Collection> =
  Collection extends Iterable<readonly [infer Key, unknown]> ? Key : never;
export type MapValue<Collection> =
  Collection extends Iterable<readonly [unknown, infer Value]> ? Value : never;
export type RecordKey<Collection> = keyof NonNullable<Collection>;
export type RecordValue<Collection> = NonNullable<Collection>[keyof NonNullable<Collection>];

/** Any iterable but a string, which would be added letter by letter. */
export type Many<Element> = readonly Element[] | (Iterable<Element> & object);
export type Entries<Key, Value> = Many<readonly [Key, Value]>;
export type RecordEntries<Collection> =
  | Readonly<Partial<NonNullable<Collection>>>
  | Entries<RecordKey<Collection>, RecordValue<Collection>>;

/** An object with some of these values. */
export type Some<Values> = object & { readonly [Name in keyof Values]?: Values[Name] | undefined };

/** A class, and those of its fields that are private properties. */
export interface Hidden {
  self: unknown;
  fields: string;
}

/**
 * What `$set` takes. An instance is named too, since private properties keep it from being `Some`.
 */
export type Settable<Values, Private extends Hidden = never> =
  Some<Values> | Private["self"] | undefined;

export type SureHidden<Argument, Private> = Private extends Hidden
  ? 0 extends 1 & Argument
    ? never
    : [Argument] extends [Private["self"]]
      ? Private["fields"]
      : never
  : never;

/** The fields that an argument of `$set` is sure to set. */
export type Sure<Argument, Values> = 0 extends 1 & Argument
  ? never
  : {
      [Name in keyof Values]: [Argument] extends [{ readonly [Key in Name]: Values[Name] }]
        ? Name
        : never;
    }[keyof Values];

/**
 * The key, unless it is optional. The second test is for a key such as `constructor`, which even an
 * empty object has, with a type of its own.
 */
type IfNotOptional<Options, Key extends keyof Options> =
  Record<never, never> extends Pick<Options, Key>
    ? never
    : Partial<Pick<Options, Key>> extends Pick<Options, Key>
      ? never
      : Key;

export type RequiredKeys<Options> = keyof {
  [Key in keyof NonNullable<Options> as IfNotOptional<NonNullable<Options>, Key>]: 0;
};
export type IfRequired<Options, Key, Field> = Key extends RequiredKeys<Options> ? Field : never;

/** The type of an options object's key, where it has that key. */
export type OptionOr<Options, Key, Otherwise> = Key extends keyof NonNullable<Options>
  ? Required<NonNullable<Options>>[Key]
  : Otherwise;
