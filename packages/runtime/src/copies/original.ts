// What a copy takes from its original besides the values of its fields.
import type { Definition, Field, Kept, Untyped } from "../builder/definition.js";
import { holderOf, readProperty, writeProperty } from "../builder/reading.js";
import { fail } from "../builder/state.js";

/**
 * A value to put back once the copy is constructed, unless the setter of `field` has been called.
 */
interface Restored {
  readonly target: Kept;
  readonly field: string | undefined;
  readonly value: unknown;
  /** Whether `@Builder.Keep` asks for it. */
  readonly isKept?: boolean;
}

/** The original as it was when `toBuilder()` was called. */
export interface Original {
  readonly self: Untyped;
  readonly restored: readonly Restored[];
  /** The own properties that no class with `@Builder` declares. */
  readonly undeclared: readonly (readonly [PropertyKey, unknown])[];
  /** The values behind get/set pairs, by field. */
  readonly backing: ReadonlyMap<string, unknown>;
  /** The keys of its options object that are no field. */
  readonly options: object;
}

/** Whether the constructor could put something else where the original has `undefined`. */
export function mayBeReplaced({ hasDefault, empty, fallback }: Field): boolean {
  return Boolean(hasDefault || empty || fallback);
}

function undefinedFields(self: Untyped, fields: readonly Field[]): Restored[] {
  return fields
    .filter((field) => !field.unstored && !field.obtain && !field.retired && mayBeReplaced(field))
    .filter((field) => readProperty(self, field) === undefined)
    .map((field) => ({ target: field, field: field.name, value: undefined }));
}

function undeclaredProperties(
  self: Untyped,
  { fields, others }: Definition,
): Original["undeclared"] {
  // What version 0.1.0 compiled does not say which properties it ignores on purpose.
  if (!others) return [];
  const declared = new Set<PropertyKey>([
    ...others,
    ...fields.map(({ property, name }) => property ?? name),
  ]);
  const own = { ...self };
  // An own key that is undefined does no harm, and a comparison would miss it.
  const isCarried = (key: PropertyKey): boolean => !declared.has(key) || own[key] === undefined;
  return Reflect.ownKeys(own)
    .filter(isCarried)
    .map((key) => [key, own[key]]);
}

function otherOptions(self: Untyped, fields: readonly Field[]): object {
  const keys = fields
    .filter(({ passed }) => passed === "option")
    .map(({ option, name }) => option ?? name);
  const held = fields.map((field) => holderOf(self, field)).find(Boolean);
  if (!held || !keys.some((key) => key in held)) return {};
  return Object.fromEntries(Object.entries(held).filter(([key]) => !keys.includes(key)));
}

export function readOriginal(self: Untyped, definition: Definition): Original {
  const { fields, kept = [] } = definition;
  const keptValues = kept.map((target) => ({
    target,
    field: target.field,
    value: readProperty(self, target),
    isKept: true,
  }));
  const backingValues = fields
    .filter(({ backed, obtain }) => backed && !obtain)
    .map((field) => ({ target: field, field: field.name, value: readProperty(self, field) }));
  return {
    self,
    restored: [...undefinedFields(self, fields), ...backingValues, ...keptValues],
    undeclared: undeclaredProperties(self, definition),
    backing: new Map(backingValues.map(({ field, value }) => [field, value])),
    options: otherOptions(self, fields),
  };
}

function carryOver(copy: Untyped, key: PropertyKey, value: unknown): void {
  if (copy[key] !== undefined) return;
  if (value !== undefined || !(key in copy)) Reflect.set(copy, key, value);
}

/** `changed` holds the fields whose setters have been called. */
export function restore(
  copy: Untyped,
  original: Original,
  changed: readonly string[],
  className: string,
): void {
  const isReleased = (name: string): boolean =>
    original.restored.some(({ target, field }) => target.name === name && changed.includes(field!));
  for (const { target, value } of original.restored) {
    if (isReleased(target.name)) continue;
    if (Object.is(readProperty(copy, target), value) || writeProperty(copy, target, value)) {
      continue;
    }
    fail(
      className,
      `a copy must keep ${target.name}, but the constructor has made it read-only; use the freeze option instead`,
    );
  }
  if (Object.getPrototypeOf(copy) !== Object.getPrototypeOf(original.self)) return;
  for (const [key, value] of original.undeclared) carryOver(copy, key, value);
}
