import type { Base } from "./base.js";
import type { Collections, Field, Untyped } from "./definition.js";
import { refuse, stored } from "./state.js";

/**
 * Appends to a builder's items, one by one: spreading a large input would overflow the stack. A
 * refused input changes nothing.
 */
export function addAll(
  builder: Untyped,
  field: string,
  items: unknown[] | undefined,
  input: Untyped,
  keyed?: boolean,
): unknown[] | undefined {
  if (input === undefined) return items;
  const iterable =
    Object(input) === input && (Symbol.iterator in input ? input : keyed && Object.entries(input));
  if (!iterable) {
    refuse(
      builder,
      field,
      `takes ${keyed ? "an object or entries" : "an array or another iterable"}`,
    );
  }
  const added = Array.from(iterable, (item: Untyped) => {
    if (!keyed) return item;
    return Object(item) === item
      ? [item[0], item[1]]
      : refuse(builder, field, "takes [key, value] entries");
  });
  if (!items) return added;
  for (const item of added) items.push(item);
  return items;
}

export function toSet(items: Untyped): Untyped {
  return new Set(items);
}

export function toMap(entries: Untyped): Untyped {
  return new Map(entries);
}

/** `fromEntries` and a spread both define keys, so `__proto__` is a key like any other. */
export function toRecord(entries: Untyped): Untyped {
  return Array.isArray(entries) ? Object.fromEntries(entries) : { ...entries };
}

/** Copies a default such as `tags = NO_TAGS`, so that instances do not share one collection. */
export function copyOf(collection: Untyped): Untyped {
  if (collection instanceof Set) return toSet(collection);
  if (collection instanceof Map) return toMap(collection);
  return Array.isArray(collection)
    ? collection.slice()
    : collection && (Symbol.iterator in collection ? collection : toRecord(collection));
}

/** What a field has been given, with a collection's items made into the collection. */
export function valueOf(builder: Base, field: Field): unknown {
  const value = stored(builder, field);
  const items = value === undefined && field.empty ? [] : value;
  if (!field.collection || !items) return value;
  return field.collection === "array"
    ? items.slice()
    : { set: toSet, map: toMap, record: toRecord }[field.collection](items);
}

function accept(builder: Base, { name, collection, nullable }: Field, value: unknown): unknown {
  if (value === null && nullable) return value;
  return addAll(builder, name, undefined, value, collection === "map" || collection === "record");
}

export const collections: Collections = { accept, read: valueOf };
