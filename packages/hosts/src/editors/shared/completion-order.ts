import { HELPERS } from "./internals.js";

/** Whether a list of members is worth asking the checker about. Every builder has `$set`. */
export const mayListBuilder = (names: readonly string[]): boolean => names.includes("$set");

/**
 * Where a member of a builder goes in the list: the missing setters first, in their order, and
 * the helpers last. Nothing for one that stays where the compiler put it, between "10" and "19".
 */
export function sortTextOf(name: string, missing: readonly string[]): string | undefined {
  const index = missing.indexOf(name);
  if (index >= 0) return `0${String(index).padStart(4, "0")}`;
  return HELPERS.has(name) ? "99" : undefined;
}
