// The builder type of a class with a parent or with rules, computed from its model. Other classes
// get a plain interface.
import type { BuildResult } from "../error.js";
import type { Setter } from "./converters.js";
import type { AlreadySet, ManyMissingFields } from "./errors.js";
import type { Settable } from "./fields.js";
import type { Gathered, Got, GotSoFar, HiddenOf, Lineage, SurelySet, Updated } from "./lineage.js";
import type {
  HasMethods,
  MethodNames,
  Noted,
  OwnMethod,
  Sets,
  TakingPresets,
  Tracked,
} from "./methods.js";
import type { AnyModel, BriefModel, MethodsOf, ValuesOf } from "./model.js";
import type { BuilderHelpers, BuildMany } from "./plain.js";
import type { Barred, Broken, Calls, Staged, Watched } from "./rules.js";
import type { Collections, Gate, Giving, Next } from "./states.js";

/** `Method` once the builder can build, and until then the reason why it cannot. */
type WhenReady<Of extends AnyModel, Missing, Given, Method> = [Missing] extends [never]
  ? [Given] extends [infer Known]
    ? Gate<Method, string extends Known ? never : Broken<Of["rules"], Known>>
    : never
  : ManyMissingFields<Of["order"], Missing>;

/**
 * The overload for `setter(undefined)`, which unsets an optional field. Only a field that a rule
 * names needs it, to be taken out of `Given`.
 */
type Unsetting<Of extends AnyModel, Field, List, Missing, Given> =
  Field extends Exclude<Watched<Of["rules"]>, Of["required"] | Collections<Of>>
    ? [undefined] extends List
      ? (
          value: undefined,
        ) => Next<
          Of,
          Missing,
          [Given] extends [infer Known]
            ? Exclude<Known, Field | Sets<Field>> | Calls<Of["rules"], Field>
            : never
        >
      : unknown
    : unknown;

/**
 * `Given` once these fields are set. In a class with its own methods, an unknown `Given` still gets
 * a note of them, which shows what a method sets.
 */
type GivenWith<Of extends AnyModel, Given, Fields> = [Given] extends [infer Known]
  ? string extends Known
    ? Known | (HasMethods<Of> extends true ? Noted<Fields> : never)
    : Known | Giving<Of, Fields>
  : never;

type AfterSet<Of extends AnyModel, Missing, Given, Fields> = Next<
  Of,
  Exclude<Missing, Fields>,
  GivenWith<Of, Given, Fields>
>;

/** A default satisfies the rules that name its field, but does not use up a `setOnce` setter. */
type AfterDefaults<Of extends AnyModel, Missing, Given, Fields> = Next<
  Of,
  Exclude<Missing, Fields>,
  [Given] extends [infer Known]
    ? string extends Known
      ? Known
      : Known | (Fields & Watched<Of["rules"]>)
    : never
>;

type Clearer<Of extends AnyModel, Field, Missing, Given> = [Given] extends [infer Known]
  ? string extends Known
    ? () => Next<Of, Exclude<Missing, Field>, Exclude<Known, Sets<Field>>>
    : () => Next<Of, Missing | (Field & Of["required"]), Exclude<Known, Field>>
  : never;

/**
 * The setter, or why a rule bars it. A setter that no rule can bar does not read `Given`, so that
 * code which is generic in `Given` can call it.
 */
type RuledSetter<Of extends AnyModel, Field, Signature, Given> = [
  Barred<Of["rules"], Field, Calls<Of["rules"], Field>>,
] extends [never]
  ? Signature
  : [Given] extends [infer Known]
    ? Gate<Signature, string extends Known ? never : Barred<Of["rules"], Field, Known>>
    : never;

type FieldMethod<Of extends AnyModel, Name, Field, List extends unknown[], Missing, Given> = [
  Of["rules"],
] extends [never]
  ? Setter<
      List,
      Next<
        Of,
        Exclude<Missing, Field>,
        HasMethods<Of> extends true ? GivenWith<Of, Given, Field> : Given
      >
    >
  : Name extends Of["clearers"]
    ? Clearer<Of, Field, Missing, Given>
    : RuledSetter<
        Of,
        Field,
        Unsetting<Of, Field, List, Missing, Given> &
          Setter<List, AfterSet<Of, Missing, Given, Field>>,
        Given
      >;

type Member<Of extends AnyModel, Name, Signature, Missing, Given> = Name extends keyof Of["keys"]
  ? Signature extends (...args: infer List) => unknown
    ? FieldMethod<Of, Name, Of["keys"][Name], List, Missing, Given>
    : never
  : Name extends Of["build"]
    ? WhenReady<Of, Missing, Given, () => Of["result"]>
    : Name extends keyof HelperDocs
      ? Helper<Of, Name, Missing, Given>
      : OwnMethod<Of, Name, Missing, Given>;

type First<Order, Fields> = Order extends readonly [infer Name, ...infer Rest]
  ? Name extends Fields
    ? Name
    : First<Rest, Fields>
  : never;
type Before<Order, Field, Seen = never> = Order extends readonly [infer Name, ...infer Rest]
  ? Name extends Field
    ? Seen
    : Before<Rest, Field, Seen | Name>
  : Seen;

/** The next required field's methods, and the adders of the required collections before it. */
type Stage<Of extends AnyModel, Field> =
  | Exclude<MethodsOf<Of["keys"], Field>, Of["clearers"]>
  | ([Of["adders"]] extends [never]
      ? never
      : MethodsOf<Of["keys"], Before<Of["order"], Field> & Of["required"]> & Of["adders"]);

/** The deprecated setters, which programs call at the stage where they were once required. */
type RetiredIn<Models> = Models extends { retired: infer Names } ? Names : never;

/** The methods that the builder has in this state: all, or under `staged` only the next. */
type Offered<Of extends AnyModel, Missing> = Staged extends Of["rules"]
  ? [Missing] extends [never]
    ? keyof Of["keys"] | Of["build"]
    : Stage<Of, First<Of["order"], Missing>> | RetiredIn<Lineage<Of>[number]>
  : keyof Of["keys"] | Of["build"];

/** Under `setOnce`, refuses the keys of `$set` whose setter has been called. */
type NotAgain<Values, Given> = [Given] extends [infer Known]
  ? string extends Known
    ? unknown
    : {
        [
          Field in keyof Values as `${Field & string}()` extends Known ? Field : never
        ]?: AlreadySet<Field>;
      }
  : never;

/** `BuilderHelpers` with the builder spelled out, since a mapped type has no `this`. */
interface ChainHelpers<Of extends AnyModel, Missing, Given> {
  $clone(): Next<Of, Missing, Given>;
  $apply<Result extends NonNullable<unknown> | null>(
    preset: (builder: Next<Of, Missing, Given>) => Result,
  ): Result;
  $apply(preset: (builder: Next<Of, Missing, Given>) => void): Next<Of, Missing, Given>;
  $if(
    condition: unknown,
    preset: (builder: Next<Of, Missing, Given>) => unknown,
  ): Next<Of, Missing, Given>;
  $tryBuild(): BuildResult<Of["result"]>;
  $set<Values extends Settable<Of["values"], HiddenOf<Of>>>(
    values: Values & ([Of["rules"]] extends [never] ? unknown : NotAgain<Of["values"], Given>),
  ): Values extends unknown ? AfterSet<Of, Missing, Given, SurelySet<Of, Values>> : never;
  $defaults<Values extends NonNullable<Settable<Of["values"], HiddenOf<Of>>>>(
    make: (n: number) => Values,
  ): Values extends unknown ? AfterDefaults<Of, Missing, Given, SurelySet<Of, Values>> : never;
  $buildMany: WhenReady<Of, Missing, Given, BuildMany<Next<Of, Missing, Given>, Of["result"]>>;
  $values<Same extends Of = Of>(): GotSoFar<Same>;
  $get<Field extends keyof ValuesOf<Of>>(field: Field): Got<Of, Field, Missing>;
  $update<Field extends keyof ValuesOf<Of>>(
    field: Field,
    update: ((value: Got<Of, Field, Missing>) => Updated<Of, Field>) & Once<Field, Given>,
  ): AfterSet<Of, Missing, Given, Field>;
  $unchecked: (() => Next<Of, never, string>) &
    ([Given] extends [infer Known] ? Tracked<Missing, Known> : never);
}

type Once<Field, Given> = [Given] extends [infer Known]
  ? string extends Known
    ? unknown
    : `${Field & string}()` extends Known
      ? AlreadySet<Field>
      : unknown
  : never;

type Helper<Of extends AnyModel, Name extends keyof HelperDocs, Missing, Given> = Name extends
  "$apply" | "$if"
  ? Of extends { parent: { result: object } }
    ? TakingPresets<Of, Missing, Given, Name>
    : ChainHelpers<Of, Missing, Given>[Name]
  : ChainHelpers<Of, Missing, Given>[Name];

/** The helpers' names and comments, without their types. */
type HelperDocs = { [Name in keyof BuilderHelpers<BriefModel, never>]: unknown };

/**
 * Mapping over the declared members gives each its comment. The result is one type, because the
 * checker would compare an intersection member by member. A builder with a known `Given` must be
 * assignable to one with the unknown `Given`, `string`. It is, as long as the types above read
 * `Given` only through `infer Known`.
 */
type Members<Source, Names extends keyof Source, Of extends AnyModel, Missing, Given> = {
  [Name in Names]: Member<Of, Name, Source[Name], Missing, Given>;
};

type Declared<Of extends AnyModel> = Of["setters"] &
  Of["finish"] &
  HelperDocs &
  Gathered<Of, "methods">;

export type Chain<Of extends AnyModel, Missing, Given> = Members<
  Declared<Of>,
  (Offered<Of, Missing> | keyof HelperDocs | MethodNames<Of>) & keyof Declared<Of>,
  Of,
  Missing,
  Given
>;
