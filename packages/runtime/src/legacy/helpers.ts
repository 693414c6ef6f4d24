// The helpers' types that the declaration files of earlier releases extend. Neither interface may
// gain a member: a library may have a setter of that name, and its declarations would then fail.
import type { BuildResult } from "../error.js";
import type { Settable, Sure, SureHidden, Without } from "../types/fields.js";
import type { Got, HiddenOf, Updated } from "../types/lineage.js";
import type { BriefModel, Lacking, ValuesOf } from "../types/model.js";

/** The required fields that are left after `$set(argument)`. */
export type StillMissing<Missing, Argument, Values, Private = never> = Missing extends unknown
  ? Without<Missing, Sure<Argument, Values> | SureHidden<Argument, Private>>
  : never;

/** For builders that version 0.1.0 compiled. */
export interface Helpers<Result> {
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
  $tryBuild(): BuildResult<Result>;
}

/** For builders that version 0.2.0 compiled. */
export interface PlainHelpers<Of extends BriefModel, Missing> {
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
  ): Values extends unknown
    ? Lacking<Of, StillMissing<Missing, Values, ValuesOf<Of>, HiddenOf<Of>>>
    : never;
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
