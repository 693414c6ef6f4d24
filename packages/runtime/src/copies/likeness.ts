// Compares the values of two instances, each of which may hold its own instance.
import type { Untyped } from "../builder/definition.js";

/** How far into a value to look. */
const LEVELS = 4;

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

function partsOf(value: Untyped): unknown[] {
  if (value instanceof Date) return [value.getTime()];
  return value instanceof Map || value instanceof Set ? [...value] : Object.entries(value).flat();
}

export function holds(value: unknown, instance: unknown, levels = LEVELS): boolean {
  if (value === instance) return true;
  return (
    levels > 0 &&
    isObject(value) &&
    partsOf(value).some((part) => holds(part, instance, levels - 1))
  );
}

/** Whether `a` is to its instance what `b` is to the other. Functions count by their name. */
export function areAlike(
  a: Untyped,
  b: Untyped,
  instances: readonly [unknown, unknown],
  levels = LEVELS,
): boolean {
  if (Object.is(a, b) || (a === instances[0] && b === instances[1])) return true;
  if (typeof a === "function" && typeof b === "function") return a.name === b.name;
  if (levels === 0 || !isObject(a) || !isObject(b) || a.constructor !== b.constructor) return false;
  const [ofA, ofB] = [partsOf(a), partsOf(b)];
  // An instance that shows nothing has all its state in private.
  const isOpaque = ofA.length === 0 && ![Object, Array, Map, Set].includes(a.constructor);
  return (
    !isOpaque &&
    ofA.length === ofB.length &&
    ofA.every((part, index) => areAlike(part, ofB[index], instances, levels - 1))
  );
}
