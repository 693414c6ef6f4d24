// Whether a value of the program, as opposed to one from JSON, has a type. A date is a `Date`
// here, and a set is a `Set`.
import type { Untyped } from "../../builder/definition.js";
import type { JsonType, Property, RecordType, SingleType } from "../model.js";
import { FAILED } from "../reading.js";
import { isObject, membersOf } from "../values.js";
import { fitsTuple, typeInTuple } from "./arrays.js";
import { keyFor } from "./records.js";

type Test = (type: JsonType, value: unknown) => boolean;

function hasProperties(properties: readonly Property[], value: Untyped, test: Test): boolean {
  return properties.every(({ key, type, presence }) =>
    value[key] === undefined ? presence !== "required" : test(type, value[key]),
  );
}

function hasEntries({ indexes, properties }: RecordType, value: Untyped, test: Test): boolean {
  return Object.entries(value).every(([key, item]) => {
    if (properties.some((property) => property.key === key)) return true;
    const index = indexes.find((candidate) => keyFor(candidate, key) !== FAILED);
    return index === undefined || test(index.item, item);
  });
}

function holdsSingle(type: SingleType, value: Untyped, test: Test): boolean {
  switch (type.kind) {
    case "string":
    case "boolean":
    case "undefined":
      return typeof value === type.kind;
    case "number":
      return Number.isFinite(value);
    case "date":
      return value instanceof Date && !Number.isNaN(value.getTime());
    case "unknown":
      return true;
    case "opaque":
      if (type.instanceOf) return value instanceof type.instanceOf;
      return value !== undefined && value !== null;
    case "literals":
      return type.values.includes(value);
    case "template":
      return typeof value === "string" && type.matches(value);
    case "array":
      return Array.isArray(value) && value.every((item) => test(type.item, item));
    case "set":
      return value instanceof Set && [...value].every((item) => test(type.item, item));
    case "tuple":
      return (
        Array.isArray(value) &&
        fitsTuple(type, value.length) &&
        value.every((item, index) => test(typeInTuple(type, index, value.length), item))
      );
    case "map": {
      const { keys, item } = type.indexes[0]!;
      const fits = (entry: unknown[]): boolean =>
        (!keys || test(keys, entry[0])) && test(item, entry[1]);
      return value instanceof Map && [...value].every(fits);
    }
    case "record":
      return (
        isObject(value) &&
        hasProperties(type.properties, value, test) &&
        hasEntries(type, value, test)
      );
    case "object":
      if (type.of) return value instanceof type.of.owner;
      return isObject(value) && hasProperties(type.properties, value, test);
    case "converted":
      return test(type.result, value);
  }
}

export function holds(root: JsonType, rootValue: unknown): boolean {
  const answers = new Map<SingleType, Map<unknown, boolean>>();
  const test: Test = (type, value) =>
    membersOf(type).some((member) => {
      if (typeof value !== "object") return holdsSingle(member, value, test);
      const known = answers.get(member) ?? new Map<unknown, boolean>();
      answers.set(member, known);
      if (!known.has(value)) {
        // A value that holds itself has the type if all the rest of it has.
        known.set(value, true);
        known.set(value, holdsSingle(member, value, test));
      }
      return known.get(value);
    });
  return test(root, rootValue);
}
