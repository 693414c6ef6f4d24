import type { Base } from "../builder/base.js";
import type { BuilderClass, Definition, Field, Untyped } from "../builder/definition.js";
import { methodsOf, setMethod } from "../builder/methods.js";
import { fail, refuse, store, stored } from "../builder/state.js";
import { buildWithRules } from "./build.js";
import { assertKnownFields } from "./groups.js";
import { resolveNested } from "./nesting.js";
import { assertInOrder } from "./order.js";
import { Appended } from "./persistence.js";

/**
 * The builder of a class with rules: its plain builder, with guards around the setters and around
 * `build()`.
 */
export function enforce(definition: Definition): BuilderClass {
  const { Plain, fields, build, rules = {} } = definition;
  assertKnownFields(definition);
  definition.resolve = resolveNested;
  const fork = (builder: Guarded): Guarded =>
    rules.persistent ? Object.assign(new Guarded(), builder) : builder;
  const returning = (preset: (builder: Untyped) => unknown) => (builder: Base) => {
    const result = preset(builder);
    if (result !== undefined || !rules.persistent) return result;
    return fail(
      definition.name,
      "its builder is persistent, so a preset or callback must return the builder that it makes",
    );
  };

  class Guarded extends Plain {
    /**
     * The fields whose setter has been called, under `setOnce`. Replaced and never changed, as
     * clones share it.
     */
    $called: readonly string[] = [];
    $origin: Base | undefined = undefined;

    $loaded(): void {
      this.$origin = this.$clone();
    }

    $count(field: Field): void {
      if (!rules.setOnce || field.collection) return;
      if (this.$called.includes(field.name)) refuse(this, field.name, "can be set only once");
      this.$called = [...this.$called, field.name];
    }

    override $apply(preset: (builder: this) => unknown): unknown {
      return super.$apply(returning(preset));
    }

    override $if(condition: unknown, preset: (builder: this) => unknown): this {
      return super.$if(condition, returning(preset));
    }

    override $set(values: unknown): this {
      return Plain.prototype.$set.call(fork(this), values);
    }

    override $put(field: Field, value: unknown): void {
      if (value !== undefined) this.$count(field);
      super.$put(field, value);
    }
  }

  for (const field of fields) {
    const isOrdered = rules.staged || field.after?.length;
    if (!isOrdered && !rules.setOnce && !rules.persistent) continue;
    for (const name of methodsOf(field)) {
      const plain: (this: Base, ...args: Untyped[]) => unknown = Plain.prototype[name];
      const isClearer = name === field.clearer;
      setMethod(Guarded, name, function (this: Guarded, ...args) {
        if (isOrdered) assertInOrder(this, field, isClearer);
        const next = fork(this);
        next.$count(field);
        if (!rules.persistent || !field.collection || isClearer) return plain.apply(next, args);
        const before = stored(next, field);
        store(next, field, undefined);
        plain.apply(next, args);
        const added = stored(next, field);
        store(next, field, before && added ? new Appended(before, added) : (added ?? before));
        return next;
      });
    }
  }
  setMethod(Guarded, build, function (this: Guarded) {
    return buildWithRules(this.$clone(), this.$origin);
  });
  return Guarded;
}
