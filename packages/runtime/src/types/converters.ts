// Setters whose converter may be generic. What such a one takes depends on what the field holds.
import type { Arguments } from "./fields.js";

/**
 * Attached to a setter's argument list. A subclass's builder sees only that list, and finds the
 * converter here.
 */
interface Converted<Converter, Value> {
  readonly $converts?: [Converter, Value];
}

type Fits<Converter, List extends unknown[], Value> = "$converts" extends keyof List
  ? unknown
  : [Converter] extends [(...args: List) => Value]
    ? unknown
    : [List] extends [[undefined]]
      ? unknown
      : never;

type GenericSetter<Taken extends unknown[], Converter, Value, Result> = <List extends Taken>(
  ...args: List & Fits<Converter, List, Value>
) => Result;

/** As a method, whose parameters do not affect the variance of the class's type parameters. */
type PlainSetter<List extends unknown[], Result> = { method(...args: List): Result }["method"];

export type Converting<Converter, Value, Result, Unset extends unknown[] = never> = [
  Converter,
] extends [(...args: Arguments<Converter>) => Value]
  ? PlainSetter<Arguments<Converter> | Unset, Result>
  : GenericSetter<
      (Arguments<Converter> | Unset) & Converted<Converter, Value>,
      Converter,
      Value,
      Result
    >;

/** A setter that takes these arguments. */
export type Setter<List extends unknown[], Result> = "$converts" extends keyof List
  ? [List] extends [Converted<infer Converter, infer Value>]
    ? GenericSetter<List, Converter, Value, Result>
    : never
  : PlainSetter<List, Result>;
