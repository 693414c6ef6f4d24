import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { BuilderClass, Field } from "../builder/definition.js";
import { setMethod, setterOf } from "../builder/methods.js";
import { store, stored } from "../builder/state.js";

/**
 * For fields that are `@Singular` in only one of two classes: all setters keep items, and all
 * classes get the collection.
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
