// Lookups through a model and its ancestors' models, for the members that a subclass does not repeat.
import type { Hidden, Sure, SureHidden } from "./fields.js";
import type { AnyModel, ValuesOf } from "./model.js";

/** The models of the class and of its ancestors with `@Builder`, nearest first. */
export type Lineage<Of, Found extends unknown[] = []> = Of extends {
  parent: infer Parent extends { result: object };
}
  ? Lineage<Parent, [...Found, Of]>
  : [...Found, Of];

/** The intersection of a member over the lineage, the class's own last. */
export type Gathered<Of, Member extends string, Found = unknown> = Of extends {
  parent: infer Parent;
}
  ? Gathered<Parent, Member, Own<Of, Member> & Found>
  : Own<Of, Member> & Found;

/** A member that the model may leave out. */
export type Own<Of, Member> = Member extends keyof Of ? Of[Member] : unknown;

export type HiddenOf<Of> = Lineage<Of>[number] extends infer Each
  ? Each extends { hidden: infer Private extends Hidden }
    ? Private
    : never
  : never;

type MaySkipIn<Models> = Models extends { skipsUndefined: infer Fields } ? Fields : never;

/** Those of `Fields` for which the argument may hold `undefined`. */
type MaybeUndefined<Argument, Fields> = Fields extends PropertyKey
  ? [Argument] extends [{ readonly [Key in Fields]: NonNullable<unknown> | null }]
    ? never
    : Fields
  : never;

/** The fields that are certain to have a value after `$set(argument)`. */
export type SurelySet<Of extends AnyModel, Argument> =
  | Exclude<Sure<Argument, ValuesOf<Of>>, MaybeUndefined<Argument, MaySkipIn<Lineage<Of>[number]>>>
  | SureHidden<Argument, HiddenOf<Of>>;

type Held<Of extends AnyModel, Field extends keyof ValuesOf<Of>> = Field extends keyof Gathered<
  Of,
  "collections"
>
  ? Gathered<Of, "collections">[Field]
  : ValuesOf<Of>[Field];

type Unsure<Of extends AnyModel, Field> = Of extends { unchecked: true }
  ? Field
  : Exclude<Field, Of["required"]>;

/** What `$get` gives. */
export type Got<Of extends AnyModel, Field extends keyof ValuesOf<Of>, Missing> =
  Held<Of, Field> | ([Unsure<Of, Field> | (Field & Missing)] extends [never] ? never : undefined);

/**
 * What `$values` gives. That method is generic only so that the compiler leaves this type out when
 * it compares two builders. Otherwise `toBuilder` could keep a `Box<string>` from being a `Box<unknown>`.
 */
export type GotSoFar<Of extends AnyModel> = { [Field in keyof ValuesOf<Of>]?: Held<Of, Field> };

/** What the function of `$update` may return. */
export type Updated<Of extends AnyModel, Field extends keyof ValuesOf<Of>> =
  ValuesOf<Of>[Field] | (Field extends Of["required"] ? never : undefined);
