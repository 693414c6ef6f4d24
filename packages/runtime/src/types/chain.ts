// The builder type of a class with a parent or with rules, computed from its model. Other classes get a plain interface.
import type { AlreadySet, ManyMissingFields } from "./errors.js";
import type { Some, Sure } from "./fields.js";
import type { Helpers } from "./helpers.js";
import type { MethodsOf, Model } from "./model.js";
import type { Barred, Broken, Calls, Staged, Watched } from "./rules.js";

/** Given a state, `builder` is the class's own `Builder` type in that state, so that users see that name. */
export interface ChainModel extends Model {
  /** Declares the build method. */
  finish: object;
  missing: unknown;
  given: unknown;
  builder: unknown;
}

type Next<Of extends ChainModel, Missing, Given> = (Of & { missing: Missing; given: Given })["builder"];

/** As a method, whose parameters do not affect the variance of the class's type parameters. */
type Method<List extends unknown[], Result> = { method(...args: List): Result }["method"];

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

type RuledSetter<Of extends ChainModel, Name, Field, List extends unknown[], Missing, Given> = string extends Given
  ? Method<List, Next<Of, Exclude<Missing, Field>, Given>>
  : Name extends Of["clearers"]
    ? () => Next<Of, Missing | (Field & Of["required"]), Exclude<Given, Field>>
    : Gate<
        Unsetting<Of, Field, List, Missing, Given> & Method<List, Next<Of, Exclude<Missing, Field>, Given | Giving<Of, Field>>>,
        Barred<Of["rules"], Field, Given>
      >;

type Member<Of extends ChainModel, Name, Declared, Missing, Given> = Name extends keyof Of["keys"]
  ? Declared extends (...args: infer List) => unknown
    ? [Of["rules"]] extends [never]
      ? Method<List, Next<Of, Exclude<Missing, Of["keys"][Name]>, Given>>
      : [Given] extends [infer Known]
        ? RuledSetter<Of, Name, Of["keys"][Name], List, Missing, Known>
        : never
    : never
  : Build<Of, Missing, Given>;

type First<Order, Fields> = Order extends readonly [infer Name, ...infer Rest] ? (Name extends Fields ? Name : First<Rest, Fields>) : never;
type Before<Order, Field, Seen = never> = Order extends readonly [infer Name, ...infer Rest] ? (Name extends Field ? Seen : Before<Rest, Field, Seen | Name>) : Seen;

/** The next required field's methods, and the adders of the required collections before it. */
type Stage<Of extends Model, Field> =
  | Exclude<MethodsOf<Of["keys"], Field>, Of["clearers"]>
  | ([Of["adders"]] extends [never] ? never : MethodsOf<Of["keys"], Before<Of["order"], Field> & Of["required"]> & Of["adders"]);

type Offered<Of extends Model, Missing> = Staged extends Of["rules"]
  ? [Missing] extends [never]
    ? keyof Of["keys"]
    : Stage<Of, First<Of["order"], Missing>>
  : keyof Of["keys"];

type Finish<Of extends ChainModel, Missing> = Staged extends Of["rules"] ? ([Missing] extends [never] ? Of["build"] : never) : Of["build"];

/**
 * Mapped over the declared setters, which lend it their documentation. A known `Given` must be assignable to the
 * unknown one, `string`; the checker accepts `out` for it because the types above read it through `infer Known`.
 */
type Members<Declared, Names extends keyof Declared, Of extends ChainModel, out Missing, out Given> = {
  [Name in Names]: Member<Of, Name, Declared[Name], Missing, Given>;
};

type NotAgain<Values, Given> = string extends Given ? unknown : { [Field in keyof Values as `${Field & string}()` extends Given ? Field : never]?: AlreadySet<Field> };

interface ChainHelpers<Of extends ChainModel, out Missing, out Given> extends Helpers<Of["result"]> {
  /** Sets the fields among the object's properties and ignores the others. A collection is replaced. */
  $set<Values extends Some<Of["values"]>>(
    values: Values & ([Of["rules"]] extends [never] ? unknown : NotAgain<Of["values"], Given>),
  ): Next<Of, Exclude<Missing, Sure<Values, Of["values"]>>, Given | Giving<Of, Sure<Values, Of["values"]>>>;
  /** The same builder with run-time checks only, for filling it in statements and loops. */
  $unchecked(): Next<Of, never, string>;
}

export type Chain<Of extends ChainModel, Missing, Given> = Members<Of["setters"], Offered<Of, Missing> & keyof Of["setters"], Of, Missing, Given> &
  Members<Of["finish"], Finish<Of, Missing> & keyof Of["finish"], Of, Missing, Given> &
  ChainHelpers<Of, Missing, Given>;
