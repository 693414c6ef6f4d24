// What can be told about a value or a type without looking inside it.
import type { JsonDescription, JsonLiteral, JsonType, Optional } from "./description.js";

export type Kind = "string" | "number" | "boolean" | "null" | "undefined" | "array" | "object";
export type JsonObject = Record<string, unknown>;
export type NamedTypes = JsonDescription["types"];

const ALL_KINDS: readonly Kind[] = [
  "string",
  "number",
  "boolean",
  "null",
  "undefined",
  "array",
  "object",
];
const MOST_LISTED = 12;

/** A `Date` or a `Map` has no own keys, and must not pass for an empty object. */
export function isObject(value: unknown): value is JsonObject {
  if (typeof value !== "object" || value === null) return false;
  return (
    value.constructor === Object || Object.prototype.toString.call(value) === "[object Object]"
  );
}

export function ownValue(object: JsonObject, key: string): unknown {
  const value = object[key];
  return value === undefined || Object.hasOwn(object, key) ? value : undefined;
}

/** Absent for what JSON cannot hold. */
export function kindOf(value: unknown): Kind | undefined {
  const type = typeof value;
  if (type === "string" || type === "number" || type === "boolean" || type === "undefined") {
    return type;
  }
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return isObject(value) ? "object" : undefined;
}

export function isOptional(type: JsonType | Optional): type is Optional {
  return typeof type === "object" && "optional" in type;
}

/** The members of a union, with names resolved and inner unions spread. */
export function membersOf(root: JsonType, types: NamedTypes): JsonType[] {
  const members: JsonType[] = [];
  const seen = new Set<JsonType>();
  const add = (type: JsonType): void => {
    if (seen.has(type)) return;
    seen.add(type);
    if (typeof type === "string") members.push(type);
    else if ("union" in type) type.union.forEach(add);
    else if ("named" in type) add(types![type.named]!);
    else members.push(type);
  };
  add(root);
  return members;
}

function kindsOfMember(type: JsonType, types: NamedTypes): readonly Kind[] {
  if (type === "unknown" || type === "checked") return ALL_KINDS;
  if (type === "never") return [];
  if (type === "date") return ["string"];
  if (typeof type === "string") return [type];
  if ("among" in type) return type.among.map((literal) => kindOf(literal)!);
  if ("convert" in type) return kindsOf({ union: [type.convert, type.or ?? "never"] }, types);
  return "array" in type || "set" in type || "tuple" in type ? ["array"] : ["object"];
}

/** The kinds of value that a type can be read from. */
export function kindsOf(type: JsonType, types: NamedTypes): Kind[] {
  return membersOf(type, types).flatMap((member) => kindsOfMember(member, types));
}

/**
 * Whether the type itself has this member. What a check or a converter may accept does not count.
 */
export function spells(type: JsonType, wanted: JsonType, types: NamedTypes): boolean {
  return membersOf(type, types).some((member) => {
    const isConverted = typeof member === "object" && "convert" in member;
    return isConverted ? spells(member.or ?? "never", wanted, types) : member === wanted;
  });
}

/** All the values of a type that has only literals. */
export function literalsOf(type: JsonType, types: NamedTypes): JsonLiteral[] | undefined {
  const literals: JsonLiteral[] = [];
  for (const member of membersOf(type, types)) {
    if (typeof member === "string" || !("among" in member)) return undefined;
    literals.push(...member.among);
  }
  return literals;
}

function wordsFor(type: JsonType, types: NamedTypes): string[] {
  if (type === "date") return ["a date in ISO 8601 form"];
  if (type === "undefined" || type === "never") return [];
  if (type === "unknown" || type === "checked") return ["JSON"];
  if (type === "null") return ["null"];
  if (typeof type === "string") return [`a ${type}`];
  if ("among" in type) return type.among.map((literal) => JSON.stringify(literal));
  return [`an ${kindsOfMember(type, types)[0]}`];
}

/** Says what a value of the type must be, as in `must be a string or null`. */
export function demandOf(type: JsonType, types: NamedTypes): string {
  const words = [...new Set(membersOf(type, types).flatMap((member) => wordsFor(member, types)))];
  if (words.length > MOST_LISTED) words.splice(MOST_LISTED, Infinity, "another allowed value");
  const last = words.pop();
  if (last === undefined) return "must be left out";
  return words.length === 0 ? `must be ${last}` : `must be ${words.join(", ")} or ${last}`;
}
