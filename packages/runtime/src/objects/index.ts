import { ObjectBuilder as Untyped } from "./builder.js";
import { Entries } from "./entries.js";
import type { ObjectBuilder, UnionBuilder, WhenNotPlain, WhenTagged, WhenUnion } from "./types.js";

export type { ObjectBuilder, UnionBuilder };

interface Options {
  /** Every call returns a new builder and leaves the old one untouched. */
  readonly persistent?: boolean;
}

/** No key of this union tells its members apart. Name one member of the union, or `Extract` it. */
interface BuilderOfNeedsOneMemberOfThisUnion<T> {
  readonly union: T;
}

/** No plain object has this type: it has private members, or can be called. */
interface BuilderOfNeedsAPlainObjectType<T> {
  readonly notPlain: T;
}

/** Starts a builder for a tagged union. The tag's setter chooses the member that is built. */
export function builderOf<T extends object>(
  this: WhenTagged<T>,
  options?: Options,
): UnionBuilder<T>;
/** A union without a tag has no builder. Name one of its members. */
export function builderOf<T extends object>(
  this: WhenUnion<T>,
  options?: Options,
): BuilderOfNeedsOneMemberOfThisUnion<T>;
/** A class with private members, or a function, has no builder. Put `@Builder` on a class. */
export function builderOf<T extends object>(
  this: WhenNotPlain<T>,
  options?: Options,
): BuilderOfNeedsAPlainObjectType<T>;
/**
 * Starts a builder for a plain object of type `T`, with a setter for each key. Forgetting a
 * required key is a compile error that names it. Nothing is checked at run time.
 */
export function builderOf<T extends object>(options?: Options): ObjectBuilder<T>;
export function builderOf(options?: Options): unknown {
  return new Untyped(new Entries(), undefined, options?.persistent === true);
}
