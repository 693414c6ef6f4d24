// Object types, such as an interface.
import type {
  JsonType,
  MakeQuickReader,
  ObjectType,
  Presence,
  Property,
  Reader,
} from "../model.js";
import { FAILED, type Reading } from "../reading.js";
import { isObject, type JsonObject, put } from "../values.js";
import {
  knownKeysOf,
  objectReader,
  propertyReader,
  readProperty,
  refuseUnknownKeys,
} from "./properties.js";

/** A property as generated code describes it. It is required unless it says otherwise. */
export type PropertyRow = readonly [key: string, type: JsonType, presence?: Presence, doc?: string];

export function propertyOf([key, type, presence = "required", doc]: PropertyRow): Property {
  return { key, type, presence, doc, read: propertyReader([key], type, presence) };
}

/** Copies the declared properties of the object that has been entered. */
export function copyProperties(
  properties: readonly Property[],
  input: JsonObject,
  reading: Reading,
): JsonObject {
  const object: JsonObject = {};
  for (const property of properties) {
    const value = readProperty(property, input, reading);
    if (value !== undefined || property.presence !== "optional") put(object, property.key, value);
  }
  return object;
}

export function jsonObject(rows: readonly PropertyRow[], quick?: MakeQuickReader): ObjectType {
  const properties = rows.map(propertyOf);
  const known = knownKeysOf(properties);
  const loop: Reader = (value, reading) => {
    if (!isObject(value)) return reading.fail("must be an object");
    const { failures } = reading;
    if (!reading.enter()) return FAILED;
    const object = copyProperties(properties, value, reading);
    reading.depth--;
    refuseUnknownKeys(value, known, reading);
    return reading.failures === failures ? object : FAILED;
  };
  return {
    kind: "object",
    takes: ["object"],
    words: ["an object"],
    properties,
    read: objectReader({ properties, known, loop, quick }),
  };
}
