// A field with `@Builder.Convert`.
import type { Field, Untyped } from "../../builder/definition.js";
import { setterOf } from "../../builder/methods.js";
import { stored } from "../../builder/state.js";
import type { ConvertedType, FieldEntry, JsonType, SingleType, ValueKind } from "../model.js";
import { FAILED } from "../reading.js";
import { jsonArray, jsonSet } from "../types/arrays.js";
import { holds } from "../types/holds.js";
import { jsonObject } from "../types/objects.js";
import { jsonMap, jsonRecord } from "../types/records.js";
import { reference } from "../types/references.js";
import { jsonLiterals, jsonNullable } from "../types/simple.js";
import { demandOf, kindOf, membersOf } from "../values.js";
import { convertingReader } from "./functions.js";

/** Only generated code knows a converter, so it is reached through a spare builder's setter. */
export function converterOf(Builder: Untyped, field: Field): (value: unknown) => unknown {
  const isKeyed = field.collection === "map" || field.collection === "record";
  return (value) => {
    const spare = new Builder();
    if (!field.collection) return stored(spare[setterOf(field)](value), field);
    if (isKeyed) return stored(spare[field.adder!]("", value), field)[0][1];
    return stored(spare[field.adder!](value), field)[0];
  };
}

/** Whether JSON can hold every value of the type. */
function isReadable(type: JsonType, seen = new Set<JsonType>()): boolean {
  if (seen.has(type)) return true;
  seen.add(type);
  const parts = [
    ...("members" in type ? type.members() : []),
    ...("item" in type ? [type.item] : []),
    ...("first" in type ? [...type.first, ...type.last, ...(type.rest ? [type.rest] : [])] : []),
    ...("indexes" in type ? type.indexes.map(({ item }) => item) : []),
    ...("properties" in type ? type.properties.map((property) => property.type) : []),
  ];
  return type.kind !== "opaque" && parts.every((part) => isReadable(part, seen));
}

const isNullable = (members: readonly SingleType[]): boolean =>
  members.some((member) => member.kind === "literals" && member.values.includes(null));

/** What is taken as it is, when a value is not of a kind that the converter takes. */
function directType(result: JsonType): JsonType {
  if (isReadable(result)) return result;
  return isNullable(membersOf(result)) ? jsonLiterals(null) : jsonLiterals();
}

/** The value's kind alone decides, so a value that the converter refuses gets no second chance. */
export function convertedType(
  input: JsonType,
  result: JsonType,
  convert: (value: unknown) => unknown,
  mayGiveUndefined: boolean,
): ConvertedType {
  const direct = directType(result);
  const inputs = membersOf(input);
  const directs = membersOf(direct);
  const kindsOf = (members: SingleType[]): Set<ValueKind> =>
    new Set(members.flatMap(({ takes }) => takes));
  const convertedKinds = kindsOf(inputs);
  const directKinds = kindsOf(directs);
  // A converter gets `null` only if its parameter's type spells it.
  if (!isNullable(inputs)) convertedKinds.delete("null");

  const converting = convertingReader(input, convert);
  const isSimple = membersOf(result).every(({ kind }) => kind === "number" || kind === "literals");
  const complaint = isSimple ? demandOf(directs) : "could not be converted";
  const demand = demandOf([...inputs, ...directs]);
  return {
    kind: "converted",
    takes: [...convertedKinds, ...directKinds],
    words: [...inputs, ...directs].flatMap(({ words }) => words),
    inputs: [input, direct],
    result,
    read(value, reading) {
      const kind = kindOf(value)!;
      if (!convertedKinds.has(kind)) {
        return directKinds.has(kind) ? direct.read(value, reading) : reading.fail(demand);
      }
      const made = converting(value, reading);
      const isUnset = made === undefined && mayGiveUndefined;
      return made === FAILED || isUnset || holds(result, made) ? made : reading.fail(complaint);
    },
  };
}

/** The same collection, with the type of its items changed. */
function withItems(type: JsonType, change: (item: JsonType) => JsonType): JsonType {
  const members = membersOf(type);
  const collection = members.find(({ kind }) => kind !== "literals") ?? members[0]!;
  let changed: JsonType = collection;
  if (collection.kind === "array") changed = jsonArray(change(collection.item));
  else if (collection.kind === "set") changed = jsonSet(change(collection.item));
  else if ("properties" in collection) {
    const rows = collection.properties.map(
      ({ key, type: item, presence, doc }) => [key, change(item), presence, doc] as const,
    );
    const indexes = "indexes" in collection ? collection.indexes : [];
    const changedIndexes = indexes.map(({ keys, item }) => ({ keys, item: change(item) }));
    if (collection.kind === "map") changed = jsonMap(changedIndexes[0]!);
    else changed = indexes.length > 0 ? jsonRecord(changedIndexes, rows) : jsonObject(rows);
  }
  return isNullable(members) ? jsonNullable(changed) : changed;
}

/** `input` is the type of the converter's parameter. With `@Singular` it converts each item. */
export function jsonConverter(input: JsonType): NonNullable<FieldEntry["convert"]> {
  return (type, field, Builder) => {
    const convert = converterOf(Builder, field);
    const mayGiveUndefined = !field.collection && (!field.required || field.undefinable === true);
    // The parameter's type may be the class that is still being described.
    const converted = (result: JsonType): JsonType =>
      reference(() => convertedType(input, result, convert, mayGiveUndefined));
    return field.collection ? withItems(type, converted) : converted(type);
  };
}
