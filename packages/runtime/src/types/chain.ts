// The builder type of a class with a parent or with rules, computed from its model. Other classes get a plain interface.
import type { BuildResult } from "../error.js";
import type { Setter } from "./converters.js";
import type { AlreadySet, ManyMissingFields } from "./errors.js";
import type { Settable, Sure, SureHidden } from "./fields.js";
import type { Helpers } from "./helpers.js";
import type { HiddenOf, MethodsOf, Model } from "./model.js";
import type { Barred, Broken, Calls, Staged, Watched } from "./rules.js";

/** Given a state, `builder` is the class's own `Builder` type in that state, so that users see that name. */
export interface ChainModel extends Model {
  /** Declares the build method. */
  finish: object;
  missing: unknown;
  given: unknown;
  builder: unknown;
}

type Next<Of extends ChainModel, Missing, Given> = (Of & {
  missing: Missing;
  given: Given;
})["builder"];

type Collections<Of extends Model> = Of["keys"][Of["adders"] & keyof Of["keys"]];

/** What setting these fields adds to `Given`. */
export type Giving<Of extends Model, Fields> = [Of["rules"]] extends [never]
  ? never
  : (Fields & Watched<Of["rules"]>) | Calls<Of["rules"], Exclude<Fields, Collections<Of>>>;

type Gate<Result, Errors> = [Errors] extends [never] ? Result : Errors;

type Build<Of extends Model, Missing, Given> = [Missing] extends [never]
  ? [Given] extends [infer Known]
    ? Gate<() => Of["result"], string extends Known ? never : Broken<Of["rules"], Known>>
    : never
  : ManyMissingFields<Of["order"], Missing>;

/** `undefined` takes an optional field back, which a rule that names the field must notice. */
type Unsetting<Of extends ChainModel, Field, List, Missing, Given> =
  Field extends Exclude<Watched<Of["rules"]>, Of["required"] | Collections<Of>>
    ? [undefined] extends List
      ? (value: undefined) => Next<Of, Missing, Exclude<Given, Field> | Calls<Of["rules"], Field>>
      : unknown
    : unknown;

type RuledSetter<
  Of extends ChainModel,
  Name,
  Field,
  List extends unknown[],
  Missing,
  Given,
> = string extends Given
  ? Setter<List, Next<Of, Exclude<Missing, Field>, Given>>
  : Name extends Of["clearers"]
    ? () => Next<Of, Missing | (Field & Of["required"]), Exclude<Given, Field>>
    : Gate<
        Unsetting<Of, Field, List, Missing, Given> &
          Setter<List, Next<Of, Exclude<Missing, Field>, Given | Giving<Of, Field>>>,
        Barred<Of["rules"], Field, Given>
      >;

type Member<Of extends ChainModel, Name, Signature, Missing, Given> = Name extends keyof Of["keys"]
  ? Signature extends (...args: infer List) => unknown
    ? [Of["rules"]] extends [never]
      ? Setter<List, Next<Of, Exclude<Missing, Of["keys"][Name]>, Given>>
      : [Given] extends [infer Known]
        ? RuledSetter<Of, Name, Of["keys"][Name], List, Missing, Known>
        : never
    : never
  : Build<Of, Missing, Given>;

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
type Stage<Of extends Model, Field> =
  | Exclude<MethodsOf<Of["keys"], Field>, Of["clearers"]>
  | ([Of["adders"]] extends [never]
      ? never
      : MethodsOf<Of["keys"], Before<Of["order"], Field> & Of["required"]> & Of["adders"]);

type Offered<Of extends Model, Missing> = Staged extends Of["rules"]
  ? [Missing] extends [never]
    ? keyof Of["keys"] | Of["build"]
    : Stage<Of, First<Of["order"], Missing>>
  : keyof Of["keys"] | Of["build"];

type NotAgain<Values, Given> = [Given] extends [infer Known]
  ? string extends Known
    ? unknown
    : {
        [
          Field in keyof Values as `${Field & string}()` extends Known ? Field : never
        ]?: AlreadySet<Field>;
      }
  : never;

type AfterSet<Of extends ChainModel, Missing, Given, Fields> = Next<
  Of,
  Exclude<Missing, Fields>,
  Given | Giving<Of, Fields>
>;

/** `Helpers` with the builder spelled out, since a mapped type has no `this`. */
interface ChainHelpers<Of extends ChainModel, Missing, Given> {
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
  ): Values extends unknown
    ? AfterSet<Of, Missing, Given, Sure<Values, Of["values"]> | SureHidden<Values, HiddenOf<Of>>>
    : never;
  $unchecked(): Next<Of, never, string>;
}

interface HelperDocs extends Helpers<unknown> {
  /** Sets the fields among the object's properties and ignores the others. A collection is replaced. */
  $set(): void;
  /** The same builder with run-time checks only, for filling it in statements and loops. */
  $unchecked(): void;
}

/**
 * Mapped over the declared members, which lend it their documentation. It is one type and not an intersection, which
 * the checker would compare member by member. A known `Given` must be assignable to the unknown one, `string`; it is,
 * because the types above read it only through `infer Known`.
 */
type Members<Source, Names extends keyof Source, Of extends ChainModel, Missing, Given> = {
  [Name in Names]: Name extends keyof HelperDocs
    ? ChainHelpers<Of, Missing, Given>[Name]
    : Member<Of, Name, Source[Name], Missing, Given>;
};

type Declared<Of extends ChainModel> = Of["setters"] & Of["finish"] & HelperDocs;

export type Chain<Of extends ChainModel, Missing, Given> = Members<
  Declared<Of>,
  (Offered<Of, Missing> | keyof HelperDocs) & keyof Declared<Of>,
  Of,
  Missing,
  Given
>;
