// The original as it was when `toBuilder()` was called.
import type { Base } from "../builder/base.js";
import type { Definition, Feed, Field, Kept, Untyped } from "../builder/definition.js";
import { holderOf, readProperty } from "../builder/reading.js";
import { detached } from "./containers.js";

/** A value that is put back once the copy is constructed, unless the setter of `field` is called. */
export interface Carried {
  readonly target: Kept;
  readonly field: string | undefined;
  readonly value: unknown;
}

export interface Original {
  readonly self: Untyped;
  readonly carried: readonly Carried[];
  /** The own properties that no class with `@Builder` declares. */
  readonly undeclared: readonly (readonly [PropertyKey, unknown])[];
  /** The fields whose value in the builder is no input, since the copy gets the stored one. */
  readonly passedBy: readonly string[];
  /** The keys of its options object that are no field. */
  readonly options: object;
  /** For an instance of a subclass without `@Builder`: its builder before any setter was called. */
  unchanged?: Base;
}

/** All that the class and its ancestors say about one field. */
export function feedOf({ feeds = [] }: Definition, { name }: Field): Partial<Feed> {
  return Object.assign({}, ...feeds.filter(({ field }) => field === name));
}

/** Whether the constructor could put something else where the original has `undefined`. */
export function mayBeReplaced({ hasDefault, empty, fallback }: Field): boolean {
  return Boolean(hasDefault || empty || fallback);
}

function staysUndefined(self: Untyped, field: Field, definition: Definition): boolean {
  if (field.unstored || field.obtain || field.retired || !mayBeReplaced(field)) return false;
  if (readProperty(self, field) !== undefined) return false;
  const { anew, withheld } = feedOf(definition, field);
  return !anew && !withheld;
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

export function isBacked({ backed, obtain }: Field): boolean {
  return Boolean(backed && !obtain);
}

export function readOriginal(self: Untyped, definition: Definition): Original {
  const { fields, kept = [], feeds = [] } = definition;
  const stored = fields
    .filter((field) => isBacked(field) || staysUndefined(self, field, definition))
    .map((field): Kept => ({
      ...field,
      field: field.name,
      depth: feedOf(definition, field).depth,
    }));
  const carried = [...stored, ...kept].map((target) => ({
    target,
    field: target.field,
    value: detached(readProperty(self, target), target.depth),
  }));
  return {
    self,
    carried,
    undeclared: undeclaredProperties(self, definition),
    passedBy: [...kept, ...feeds.filter(({ withheld }) => withheld)].flatMap(
      ({ field }) => field ?? [],
    ),
    options: otherOptions(self, fields),
  };
}
