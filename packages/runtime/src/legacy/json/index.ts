// Reads the classes that version 0.2.0 compiled with `json`. Such a class has a table of plain data
// in `$json()`, where today's have `$jsonType()`. Only it, a class that extends or nests it, and
// `schemaOf` import this folder.
import type { Definition, Untyped } from "../../builder/definition.js";
import type { BuildResult } from "../../error.js";
import { jsonConverter } from "../../json/classes/converters.js";
import { type JsonClass, readableClass } from "../../json/classes/describe.js";
import { jsonHandWritten } from "../../json/classes/functions.js";
import { jsonKeys } from "../../json/classes/keys.js";
import { jsonRules } from "../../json/classes/rules.js";
import { describeJsonSubclass } from "../../json/classes/subclasses.js";
import type { FieldEntry, JsonType } from "../../json/model.js";
import { jsonUnknown } from "../../json/types/records.js";
import { reference } from "../../json/types/references.js";
import type { JsonDescription, TableField } from "./description.js";
import { Table } from "./types.js";

export type { JsonDescription } from "./description.js";

function nestedType(Class: Untyped): JsonType {
  const has = (name: string): boolean => Object.hasOwn(Class, name);
  const isHandWritten = has("fromJSON") && !has("$json") && !has("$jsonType");
  return isHandWritten ? jsonHandWritten(() => Class, jsonUnknown) : jsonLegacyClass(() => Class);
}

function entryOf({ type, ...row }: TableField, table: Table, { fields }: Definition): FieldEntry {
  const { name } = row;
  const isUnderscored = fields.some(
    (field) => field.name === name && field.property === `_${name}`,
  );
  const input = type && table.converterInput(type);
  return {
    ...row,
    type: type && table.defined(type),
    spelling: isUnderscored ? jsonKeys(name, `_${name}`) : undefined,
    undefinable: type && table.hasUndefined(type),
    convert: input && jsonConverter(input),
  };
}

function describeTable(description: JsonDescription): JsonClass {
  const { owner, abstract, unknownKeys } = description;
  const table = new Table(description.types, nestedType);
  const definition = (owner as Untyped).$builder();
  const fields = description.fields.map((row) => entryOf(row, table, definition));
  const outline = { owner, abstract, unknownKeys, fields, rules: jsonRules };
  return describeJsonSubclass(outline, legacyDescriptionOf);
}

const DESCRIBED = /* @__PURE__ */ new WeakMap<object, JsonClass>();

/** The description that a class has itself, whichever version compiled it. */
export function legacyDescriptionOf(Class: Untyped): JsonClass | undefined {
  if (Object.hasOwn(Class, "$jsonType")) return Class.$jsonType();
  if (!Object.hasOwn(Class, "$json")) return undefined;
  if (!DESCRIBED.has(Class)) DESCRIBED.set(Class, describeTable(Class.$json()));
  return DESCRIBED.get(Class);
}

/** `readableClass` for either version. A decorator may have wrapped the class in a subclass. */
export function readableLegacyClass(Class: Untyped): JsonClass {
  let holder = Class;
  while (holder && !Object.hasOwn(holder, "$builder")) holder = Object.getPrototypeOf(holder);
  return readableClass(Class, holder ? legacyDescriptionOf(holder) : undefined);
}

/** A nested class. */
export function jsonLegacyClass(lookUp: () => Untyped): JsonType {
  return reference(
    () => readableLegacyClass(lookUp()).type,
    () => lookUp().$builder().name,
  );
}

/** The body of that version's `tryFromJSON`. `receiver` is the `this` of the call. */
export function tryFromJSON(
  Class: Untyped,
  receiver: Untyped,
  input: unknown,
): BuildResult<Untyped> {
  if (receiver !== Class && receiver?.prototype instanceof Class) readableLegacyClass(receiver);
  return readableLegacyClass(Class).tryFrom(Class, input);
}

export function fromJSON(Class: Untyped, receiver: Untyped, input: unknown): Untyped {
  const result = tryFromJSON(Class, receiver, input);
  if (!result.ok) throw result.error;
  return result.value;
}
