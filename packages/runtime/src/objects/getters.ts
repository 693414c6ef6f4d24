import type { Values } from "./entries.js";

function gettersOf(prototype: object): PropertyKey[] {
  return Reflect.ownKeys(prototype).filter(
    (key) => key !== "__proto__" && Reflect.getOwnPropertyDescriptor(prototype, key)!.get,
  );
}

/**
 * The object's own values, and those of its class's getters. A type does not tell the two apart, so
 * the compiler counts both as set.
 */
export function withGetters(source: Values): Values {
  let prototype = Object.getPrototypeOf(source);
  if (prototype === null || prototype === Object.prototype) return source;
  const values = { ...source };
  for (; prototype !== null; prototype = Object.getPrototypeOf(prototype)) {
    for (const key of gettersOf(prototype)) {
      try {
        if (!Object.hasOwn(values, key)) values[key] = source[key];
      } catch {
        // Such a getter has no value to give, and the type that is built may not even have its key.
      }
    }
  }
  return values;
}
