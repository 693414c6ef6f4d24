// Arrays, plain objects, maps, sets and dates, of which a copy may need its own.
import type { Untyped } from "../builder/definition.js";

/**
 * Copies `depth` levels of containers: with 1, an array, and with 2 its items too. An instance of
 * any other class is shared, as only that class knows how to copy it.
 */
export function detached(value: Untyped, depth = 0): Untyped {
  if (depth === 0 || typeof value !== "object" || value === null) return value;
  const inner = (item: unknown): unknown => detached(item, depth - 1);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return value.map(inner);
  if (prototype === Set.prototype) return new Set(Array.from(value, inner));
  if (prototype === Date.prototype) return new Date(value);
  if (prototype === Map.prototype) {
    return new Map(Array.from(value as Map<unknown, unknown>, ([key, item]) => [key, inner(item)]));
  }
  if (prototype !== Object.prototype && prototype !== null) return value;
  const descriptors = Object.getOwnPropertyDescriptors(value);
  for (const descriptor of Object.values(descriptors)) {
    if ("value" in descriptor) descriptor.value = inner(descriptor.value);
  }
  return Object.create(prototype, descriptors);
}

/** A subclass's own `set` or `add` may transform or count, so these two pass them by. */
const builtInOf = (self: unknown): Untyped => (self instanceof Map ? Map : Set).prototype;

export function readEntries(self: Untyped): unknown {
  if (self instanceof Date) return Date.prototype.getTime.call(self);
  return [...builtInOf(self).entries.call(self)];
}

export function writeEntries(self: Untyped, entries: Untyped): void {
  if (self instanceof Date) return void Date.prototype.setTime.call(self, entries);
  const { clear, set, add } = builtInOf(self);
  clear.call(self);
  for (const [key, value] of entries) (set ?? add).call(self, key, value);
}
