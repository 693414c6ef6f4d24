import type { Base } from "../builder/base.js";
import type { Untyped } from "../builder/definition.js";
import { store, stored } from "../builder/state.js";

/**
 * Builds a frozen instance from a copy of the builder. Only arrays made here are frozen, and only
 * after the constructor has run, which may sort or extend them.
 */
export function buildFrozen(copy: Base, build: () => Untyped): unknown {
  const { fields } = copy.$definition;
  const owned = new Set<unknown>();
  for (const field of fields) {
    const value = stored(copy, field);
    if (field.collection || !Array.isArray(value)) continue;
    store(copy, field, value.slice());
    owned.add(stored(copy, field));
  }
  const self = build();
  const frozenCopy = (array: unknown[]): unknown =>
    Object.freeze(owned.has(array) ? array : array.slice());
  for (const key of Reflect.ownKeys(self)) {
    const { value } = Reflect.getOwnPropertyDescriptor(self, key)!;
    if (Array.isArray(value)) Reflect.defineProperty(self, key, { value: frozenCopy(value) });
  }
  for (const field of fields) {
    const key = field.property ?? field.name;
    if (field.read) {
      const isFresh = field.collection === "array" && (field.empty || stored(copy, field));
      if (isFresh) owned.add(field.read(self));
    } else if (!field.unstored && !Object.hasOwn(self, key) && Array.isArray(self[key])) {
      Reflect.set(self, key, frozenCopy(self[key]));
    }
  }
  owned.forEach(Object.freeze);
  return Object.freeze(self);
}
