import type { Untyped } from "./definition.js";
import { fail } from "./state.js";

/**
 * One run of a constructor. Initializers take their values from the builder while it runs, and may
 * construct other instances meanwhile; this tells the instance being built from those, without
 * marking it.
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

  owns(self: unknown): boolean {
    if (this.owner === undefined && Object.getPrototypeOf(self) === this.prototype) {
      this.owner = self;
    }
    if (this.owner === self) return true;
    if (this.owner !== undefined) (this.strangers ??= new Set()).add(self);
    return false;
  }

  finish(self: unknown): Untyped {
    if (!this.strangers?.has(self)) return self;
    const message =
      "its constructor made another instance with new before its own fields were initialized; make that one with the builder, or later";
    return fail(this.builder.$definition.name, message);
  }
}
