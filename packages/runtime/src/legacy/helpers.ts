import type { BuildResult } from "../error.js";

/**
 * What the builders that version 0.1.0 compiled extend. It must gain no member, which a setter
 * could clash with.
 */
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
