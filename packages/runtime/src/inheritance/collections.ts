import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { BuilderClass, Field } from "../builder/definition.js";
import { setMethod, setterOf } from "../builder/methods.js";
import { store, stored } from "../builder/state.js";

/**
 * Extends the builder for fields that are `@Singular` in a class but not in its parent, or the
 * reverse. Every setter of such a field then stores items, and `build()` turns the items into the
 * collection before any class's code reads the slot.
 */
export function reconcile(Own: BuilderClass, build: string, mixed: readonly Field[]): BuilderClass {
  class Reconciled extends Own {
    constructor() {
      super();
      for (const field of mixed) store(this, field, undefined);
    }
  }
  for (const field of mixed) {
    for (const name of [setterOf(field), ...(field.aliases ?? [])]) {
      setMethod(Reconciled, name, function (this: Base, input) {
        const added = this.$accept(field, input) as unknown[] | null | undefined;
        store(this, field, added && (stored(this, field) ?? []).concat(added));
        return this;
      });
    }
  }
  setMethod(Reconciled, build, function (this: Base) {
    this.$check();
    const copy = this.$clone();
    for (const field of mixed) store(copy, field, valueOf(this, field));
    return Own.prototype[build].call(Object.assign(copy, { $check() {} }));
  });
  return Reconciled;
}
