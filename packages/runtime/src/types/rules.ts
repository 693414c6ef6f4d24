// Rules are checked against `Given`: the union of the fields that some rule names and that have
// been set, with `"name()"` for each setter called under `setOnce`. `string` means unknown, and
// leaves the rules to run time.
import type {
  AlreadySet,
  MustBeSetBefore,
  SetAllOrNoneOf,
  SetAtLeastOneOf,
  SetExactlyOneOf,
} from "./errors.js";

export type Staged = { rule: "staged"; fields: never };
export type SetOnce = { rule: "setOnce"; fields: never };
/** A required collection, which its clearer makes missing again. */
export type NeedsItems = { rule: "items"; fields: never };
export type OneOf<Fields> = { rule: "oneOf"; fields: Fields };
export type AnyOf<Fields> = { rule: "anyOf"; fields: Fields };
export type AllOrNone<Fields> = { rule: "allOrNone"; fields: Fields };
export type After<Field, Earlier> = {
  rule: "after";
  fields: Field | Earlier;
  field: Field;
  earlier: Earlier;
};

/** The rules that name none of these fields. */
export type RulesWithout<Rules, Fields> = Rules extends { fields: infer Named }
  ? [Named & Fields] extends [never]
    ? Rules
    : never
  : never;

export type Watched<Rules> = Rules extends { fields: infer Named } ? Named : never;
export type Calls<Rules, Fields> = SetOnce extends Rules ? `${Fields & string}()` : never;

type IsOne<Union, Whole = Union> = [Union] extends [never]
  ? false
  : Union extends unknown
    ? [Whole] extends [Union]
      ? true
      : false
    : never;
type IsNone<Union> = [Union] extends [never] ? true : false;

/** The error for each rule that keeps a builder from building. */
export type Broken<Rules, Given> = Rules extends { rule: infer Rule; fields: infer Fields }
  ? Rule extends "oneOf"
    ? IsOne<Fields & Given> extends true
      ? never
      : SetExactlyOneOf<Fields>
    : Rule extends "anyOf"
      ? IsNone<Fields & Given> extends true
        ? SetAtLeastOneOf<Fields>
        : never
      : Rule extends "allOrNone"
        ? true extends IsNone<Fields & Given> | IsNone<Exclude<Fields, Given>>
          ? never
          : SetAllOrNoneOf<Fields>
        : Rules extends { field: infer Field extends Given }
          ? TooEarly<Rules, Field, Given>
          : never
  : never;

type TooEarly<Rules, Field, Given> = Rules extends { field: Field; earlier: infer Earlier }
  ? IsNone<Exclude<Earlier, Given>> extends true
    ? never
    : MustBeSetBefore<Exclude<Earlier, Given>, Field>
  : never;

/** The error for each rule that keeps a setter from being called. */
export type Barred<Rules, Field, Given> =
  TooEarly<Rules, Field, Given> | (`${Field & string}()` extends Given ? AlreadySet<Field> : never);
