// The types whose keys the input chooses.
import type { Index, Property, Reader, RecordType, SimpleType } from "../model.js";
import { FAILED, Reading } from "../reading.js";
import { demandOf, isObject, type JsonObject, kindOf, membersOf, put } from "../values.js";
import { jsonArray } from "./arrays.js";
import { copyProperties, propertyOf, type PropertyRow } from "./objects.js";
import { knownKeysOf } from "./properties.js";

/** The key as an index signature takes it, or `FAILED`. A number is a key as it prints. */
export function keyFor({ keys }: Index, key: string): unknown {
  if (!keys) return key;
  const asText = keys.read(key, new Reading());
  const isNumeric = String(Number(key)) === key;
  return asText === FAILED && isNumeric ? keys.read(Number(key), new Reading()) : asText;
}

/** Reads one entry of the object that has been entered, by the first signature that has its key. */
function readEntry(
  indexes: readonly Index[],
  input: JsonObject,
  chosen: string,
  reading: Reading,
): unknown {
  const index = indexes.find((candidate) => keyFor(candidate, chosen) !== FAILED);
  if (index) return reading.part(index.item.read, input[chosen], { chosen });
  const demand = demandOf(indexes.flatMap(({ keys }) => membersOf(keys!)));
  reading.fail(`has a key that ${demand}`);
  return reading.locate({ chosen });
}

function keyedType(
  kind: RecordType["kind"],
  indexes: readonly Index[],
  properties: readonly Property[],
  collect: (input: JsonObject, reading: Reading) => unknown,
): RecordType {
  const read: Reader = (value, reading) => {
    if (!isObject(value)) return reading.fail("must be an object");
    const { failures } = reading;
    return reading.enter() ? reading.leave(collect(value, reading), failures) : FAILED;
  };
  return { kind, takes: ["object"], words: ["an object"], indexes, properties, read };
}

export function jsonRecord(
  indexes: readonly Index[],
  rows: readonly PropertyRow[] = [],
): RecordType {
  const properties = rows.map(propertyOf);
  // Even as an own key, `__proto__` would set a prototype in a later `Object.assign`.
  const skipped = knownKeysOf(properties).add("__proto__");
  return keyedType("record", indexes, properties, (input, reading) => {
    const record = copyProperties(properties, input, reading);
    for (const key of Object.keys(input)) {
      if (reading.mostLevels === 0) break;
      if (!skipped.has(key)) put(record, key, readEntry(indexes, input, key, reading));
    }
    return record;
  });
}

export function jsonMap(index: Index): RecordType {
  const indexes = [index];
  return keyedType("map", indexes, [], (input, reading) => {
    const map = new Map<unknown, unknown>();
    for (const key of Object.keys(input)) {
      if (reading.mostLevels === 0) break;
      map.set(keyFor(index, key), readEntry(indexes, input, key, reading));
    }
    return map;
  });
}

/** Any JSON, which is copied. */
export const jsonUnknown: SimpleType = {
  kind: "unknown",
  takes: ["string", "number", "boolean", "null", "undefined", "array", "object"],
  words: ["JSON"],
  read(value, reading) {
    const kind = kindOf(value);
    if (kind === "array") return anyArray.read(value, reading);
    if (kind === "object") return anyObject.read(value, reading);
    return kind ? value : reading.fail("must be JSON");
  },
};
const anyArray = /* @__PURE__ */ jsonArray(jsonUnknown);
const anyObject = /* @__PURE__ */ jsonRecord([{ item: jsonUnknown }]);

/** Any JSON, for a type that only a check can judge. For an optional field, `null` is "not set". */
export const jsonChecked: SimpleType = {
  kind: "unknown",
  takes: ["string", "number", "boolean", "array", "object"],
  words: ["JSON"],
  read: (value, reading) => jsonUnknown.read(value, reading),
};
