// What can be told about a value or a type without reading it.
import type { Untyped } from "../builder/definition.js";
import type { JsonType, SingleType, ValueKind } from "./model.js";

export type JsonObject = Record<string, unknown>;

const MOST_LISTED = 12;

/** A `Date` or a `Map` has no own keys, and must not pass for an empty object. */
export function isObject(value: Untyped): value is JsonObject {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || {}.toString.call(value) === "[object Object]";
}

export function ownValue(object: JsonObject, key: string): unknown {
  const value = object[key];
  return value === undefined || Object.hasOwn(object, key) ? value : undefined;
}

/** Assigning to `__proto__` would set the prototype, and to `toString` throws if that is frozen. */
export function put(object: JsonObject, key: string, value: unknown): void {
  if (key in Object.prototype) {
    const open = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, { value, ...open });
  } else object[key] = value;
}

/** Absent for what JSON cannot hold. */
export function kindOf(value: unknown): ValueKind | undefined {
  const type = typeof value;
  if (type === "string" || type === "number" || type === "boolean" || type === "undefined") {
    return type;
  }
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return isObject(value) ? "object" : undefined;
}

/** The type itself, or the members of a union, with references looked up. */
export function membersOf(type: JsonType): SingleType[] {
  return "members" in type ? type.members().flatMap(membersOf) : [type];
}

export function takes(type: JsonType, kind: ValueKind | undefined): boolean {
  return membersOf(type).some((member) => member.takes.includes(kind!));
}

/** Says what a value must be, as in `must be a string or null`. */
export function demandOf(members: readonly Pick<SingleType, "words">[]): string {
  const words = [...new Set(members.flatMap((member) => member.words))];
  if (words.length > MOST_LISTED) words.splice(MOST_LISTED, Infinity, "another allowed value");
  const last = words.pop() ?? "left out";
  return words.length === 0 ? `must be ${last}` : `must be ${words.join(", ")} or ${last}`;
}
