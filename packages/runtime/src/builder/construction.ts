import type { Untyped } from "./definition.js";
import { fail } from "./state.js";

/**
 * One run of a constructor. While it runs, property initializers take their values from the
 * builder. The constructor may also make other instances of the class, whose initializers must not.
 * This class tells the instance being built from those others, without adding a mark to it.
 */
export class Construction {
  declare readonly builder: Untyped;
  declare private readonly prototype: unknown;
  declare private owner: unknown;
  declare private strangers: Set<unknown> | undefined;

  constructor(builder: unknown, Class: Untyped) {
    this.builder = builder;
    this.prototype = Class.prototype;
    this.owner = this.strangers = undefined;
  }

  /** The first instance of the class to ask is taken for the one being built. */
  owns(self: unknown): boolean {
    if (this.owner === undefined && Object.getPrototypeOf(self) === this.prototype) {
      this.owner = self;
    }
    if (this.owner === self) return true;
    if (this.owner !== undefined) (this.strangers ??= new Set()).add(self);
    return false;
  }

  /** Gives the new instance, or fails if another one has received its values. */
  finish(self: unknown): Untyped {
    if (!this.strangers?.has(self)) return self;
    const message =
      "its constructor made another instance with new before its own fields were initialized; make that one with the builder, or later";
    return fail(this.builder.$definition.name, message);
  }
}
