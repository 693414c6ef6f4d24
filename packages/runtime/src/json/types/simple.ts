// The types whose values have no parts.
import type { JsonType, Literal, LiteralType, SimpleType } from "../model.js";
import { demandOf, kindOf, membersOf, takes } from "../values.js";

export const jsonString: SimpleType = {
  kind: "string",
  takes: ["string"],
  words: ["a string"],
  read: (value, reading) => (typeof value === "string" ? value : reading.fail("must be a string")),
};

/** `JSON.parse` gives `Infinity` for a number such as 1e999. */
export const jsonNumber: SimpleType = {
  kind: "number",
  takes: ["number"],
  words: ["a number"],
  read: (value, reading) => (Number.isFinite(value) ? value : reading.fail("must be a number")),
};

export const jsonBoolean: SimpleType = {
  kind: "boolean",
  takes: ["boolean"],
  words: ["a boolean"],
  read: (value, reading) =>
    typeof value === "boolean" ? value : reading.fail("must be a boolean"),
};

/** In an array, where `JSON.stringify` writes `undefined` as `null`. */
export const jsonUndefined: SimpleType = {
  kind: "undefined",
  takes: ["undefined", "null"],
  words: ["null"],
  read: (value, reading) =>
    value === undefined || value === null ? undefined : reading.fail("must be null"),
};

/** Up to here a search is quicker than a set. */
const FEW_LITERALS = 8;

/** One of these values. Without any, it is `never`. */
export function jsonLiterals(...values: Literal[]): LiteralType {
  const words = values.map((value) => JSON.stringify(value));
  const set = values.length > FEW_LITERALS && new Set(values);
  return {
    kind: "literals",
    values,
    takes: values.map((value) => kindOf(value)!),
    words,
    read(value, reading) {
      const isAllowed = set ? set.has(value) : values.includes(value);
      return isAllowed ? value : reading.fail(demandOf([{ words }]));
    },
  };
}

/** The commonest union, without the code that chooses among members. */
export function jsonNullable(type: JsonType): JsonType {
  const members = [type, jsonLiterals(null)];
  const takenKinds = new Map<unknown, boolean>();
  return {
    kind: "union",
    members: () => members,
    read(value, reading) {
      if (value === null) return null;
      const kind = kindOf(value);
      if (!takenKinds.has(kind)) takenKinds.set(kind, takes(type, kind));
      if (takenKinds.get(kind)) return type.read(value, reading);
      return reading.fail(demandOf(members.flatMap(membersOf)));
    },
  };
}
