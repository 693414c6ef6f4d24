// What a copy's builder has besides its fields.
import type { Field, Untyped } from "../builder/definition.js";
import type { Original } from "./original.js";

// Symbols, so that no setter can have their name. Both are replaced and never changed, as clones
// share them.
export const ORIGINAL = /* @__PURE__ */ Symbol.for("buildwright.original");
export const CHANGED = /* @__PURE__ */ Symbol.for("buildwright.changed");

/** What an options object starts with: in a copy, the original's keys that are no field. */
export function heldOptions(builder: Untyped): object {
  return { ...builder[ORIGINAL]?.options };
}

/**
 * Whether a copy gets the field's property from its original, so that the value given is no input
 * to check.
 */
export function isKept(builder: Untyped, { name }: Field): boolean {
  const original: Original | undefined = builder[ORIGINAL];
  return (
    original !== undefined && original.passedBy.includes(name) && !builder[CHANGED].includes(name)
  );
}

export function noteChange(builder: Untyped, { name }: Field): void {
  if (!builder[CHANGED].includes(name)) builder[CHANGED] = [...builder[CHANGED], name];
}
