// The builder of a class without a parent, rules or methods of its own, which is a plain interface.
import type { BuildResult } from "../error.js";
import type { MissingFields } from "./errors.js";
import type { Settable, Without } from "./fields.js";
import type { Got, GotSoFar, HiddenOf, SurelySet, Updated } from "./lineage.js";
import type { AnyModel, Lacking, ValuesOf } from "./model.js";

/** The outer conditional defers the work until `$set` is called, so declaring it costs little. */
type MissingAfter<Of extends AnyModel, Missing, Values> = Missing extends unknown
  ? Without<Missing, SurelySet<Of, Values>>
  : never;

export type BuildMany<Builder, Result> = (
  count: number,
  preset?: (builder: Builder, index: number) => unknown,
) => Result[];

/**
 * The helpers of every builder. This interface extends no other, because the checker would
 * instantiate that base again at each step of a chain.
 */
export interface BuilderHelpers<Of extends AnyModel, Missing> {
  /** An independent copy of this builder, collections included. */
  $clone(): this;
  /** Calls a preset or a director with this builder, and continues with what it returns. */
  $apply<Next extends NonNullable<unknown> | null>(preset: (builder: this) => Next): Next;
  /** Calls a function with this builder. What it sets still counts as missing. */
  $apply(preset: (builder: this) => void): this;
  /** Calls a preset when the condition holds. What it sets still counts as missing. */
  $if(condition: unknown, preset: (builder: this) => unknown): this;
  /**
   * Builds, or says why it cannot, without throwing a `BuilderError`. It can be called at any
   * point.
   */
  $tryBuild(): BuildResult<Of["result"]>;

  /**
   * Sets the fields among the object's properties and ignores the others. A collection is replaced.
   */
  $set<Values extends Settable<ValuesOf<Of>, HiddenOf<Of>>>(
    values: Values,
  ): Values extends unknown ? Lacking<Of, MissingAfter<Of, Missing, Values>> : never;
  /** Calls `make` for each build, with its number from 1, for the fields that are not set. */
  $defaults<Values extends NonNullable<Settable<ValuesOf<Of>, HiddenOf<Of>>>>(
    make: (n: number) => Values,
  ): Values extends unknown ? Lacking<Of, MissingAfter<Of, Missing, Values>> : never;
  /** Builds `count` times. `preset` changes each build on a clone, and is given its index. */
  $buildMany: [Missing] extends [never] ? BuildMany<this, Of["result"]> : MissingFields<Missing>;
  /** The values given so far, by field name, each as `$get` gives it. */
  $values<Same extends Of = Of>(): GotSoFar<Same>;
  /**
   * The value given so far, or `undefined`. Defaults are not evaluated, and a collection is a copy.
   */
  $get<Field extends keyof ValuesOf<Of>>(field: Field): Got<Of, Field, Missing>;
  /** Sets a field to a function of the value given so far. */
  $update<Field extends keyof ValuesOf<Of>>(
    field: Field,
    update: (value: Got<Of, Field, Missing>) => Updated<Of, Field>,
  ): Lacking<Of, Without<Missing, Field>>;
  /** The same builder with run-time checks only, for filling it in statements and loops. */
  $unchecked(): Lacking<Of, never>;
}
