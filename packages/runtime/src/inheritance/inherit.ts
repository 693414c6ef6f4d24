import type { Definition, Untyped } from "../builder/definition.js";
import type { Outline } from "../builder/describe.js";
import { unset } from "../builder/state.js";
import { describeSubclass } from "./extend.js";
import { type Parent, parentOf } from "./parent.js";

/**
 * What a subclass's `$builder()` returns. Like any override's result it must be assignable to the
 * parent's, whatever the two models are. The compiler ignores the constraint of `Model` when it
 * compares overloads, and yet infers it.
 */
export interface SubclassDefinition<Of> extends Definition {
  /** Never present: it carries the builder's types to further subclasses. */
  readonly subclassModel: { (this: never): never; <Model extends Of>(): Model };
}

type MakeSubclass = (parent: Parent, unset: Untyped) => Untyped;

/** `describe` for a class with an `extends` clause. `inherited` is the parent's `$builder`. */
export function inherit<_Assertions = unknown>(
  name: string,
  inherited: (() => Definition) | undefined,
  makeClass: MakeSubclass,
  outline: Outline = {},
): Untyped {
  const parent = parentOf(inherited);
  return describeSubclass(name, parent, makeClass(parent, unset), outline);
}
