// The state of a computed builder. `Missing` is the required fields that are not set. `Given` is
// what the rules need to know of the fields that are set: see rules.ts.
import type { AnyModel, Model } from "./model.js";
import type { Calls, Watched } from "./rules.js";

/**
 * The model of a computed builder. Intersected with a `missing` and a `given`, its `builder` is the
 * class's own `Builder` type in that state, so that hovers and errors show that name.
 */
export interface ChainModel extends Model {
  /** Declares the build method. */
  finish: object;
  missing: unknown;
  given: unknown;
  builder: unknown;
}

/** The class's builder in this state. */
export type Next<Of extends AnyModel, Missing, Given> = (Of & {
  missing: Missing;
  given: Given;
})["builder"];

/** The `@Singular` fields. */
export type Collections<Of extends AnyModel> = Of["keys"][Of["adders"] & keyof Of["keys"]];

/** What setting these fields adds to `Given`. */
export type Giving<Of extends AnyModel, Fields> = [Of["rules"]] extends [never]
  ? never
  : (Fields & Watched<Of["rules"]>) | Calls<Of["rules"], Exclude<Fields, Collections<Of>>>;

/** `Result` if there are no errors. Otherwise the errors, which cannot be called. */
export type Gate<Result, Errors> = [Errors] extends [never] ? Result : Errors;
