// Turns values into what `fromJSON` reads. Only what a type declares is written, so an object that
// has more properties than its type gives none of them away.
import type { Untyped } from "../builder/definition.js";
import { readField } from "../builder/reading.js";
import type { JsonClass } from "./classes/describe.js";
import type {
  JsonType,
  LiteralType,
  ObjectType,
  Path,
  Property,
  RecordType,
  SingleType,
} from "./model.js";
import { FAILED } from "./reading.js";
import { typeInTuple } from "./types/arrays.js";
import { holds } from "./types/holds.js";
import { pathsOf } from "./types/properties.js";
import { keyFor } from "./types/records.js";
import { type JsonObject, membersOf, put } from "./values.js";

type Writer = (value: Untyped) => unknown;

const unchanged: Writer = (value) => value;
const ownToJSON: Writer = (value) => value.toJSON();

const isPrimitive = ({ takes, kind }: SingleType): boolean =>
  kind !== "date" && kind !== "converted" && !takes.includes("object") && !takes.includes("array");

function propertiesWriter(properties: readonly Property[]): Writer {
  const writers = properties.map(({ key, type }) => ({ key, write: writerOf(type) }));
  return (value) => {
    const json: JsonObject = {};
    for (const { key, write } of writers) {
      const isInherited = key in Object.prototype && !Object.hasOwn(value, key);
      if (value[key] !== undefined && !isInherited) put(json, key, write(value[key]));
    }
    return json;
  };
}

function entriesWriter({ kind, indexes, properties }: RecordType): Writer {
  const writeProperties = propertiesWriter(properties);
  const declared = new Set(properties.map(({ key }) => key));
  const writers = indexes.map((index) => ({ index, write: writerOf(index.item) }));
  return (value) => {
    const json = writeProperties(value) as JsonObject;
    for (const [given, item] of kind === "map" ? value : Object.entries(value)) {
      const key = String(given);
      const writer = writers.find(({ index }) => keyFor(index, key) !== FAILED);
      if (writer && !declared.has(key)) put(json, key, writer.write(item) ?? null);
    }
    return json;
  };
}

/** A nested class that has no `toJSON` is written field by field. */
function nestedWriter({ of, properties }: ObjectType): Writer {
  let write: Writer | undefined;
  return (value) =>
    typeof value.toJSON === "function"
      ? value.toJSON()
      : (write ??= jsonWriters({ outline: of!, properties }).instance)(value);
}

function singleWriter(type: SingleType): Writer {
  switch (type.kind) {
    case "date":
      return (date) => date.toISOString();
    case "array":
    case "set": {
      const write = writerOf(type.item);
      const writeItem: Writer = (item) => write(item) ?? null;
      return (items) => (Array.isArray(items) ? items : [...items]).map(writeItem);
    }
    case "tuple":
      return (items: unknown[]) =>
        items.map((item, index) => writerOf(typeInTuple(type, index, items.length))(item) ?? null);
    case "record":
    case "map":
      return entriesWriter(type);
    case "object":
      return type.of ? nestedWriter(type) : propertiesWriter(type.properties);
    // A class with a hand-written `fromJSON` has a hand-written `toJSON` too.
    case "converted":
      return ownToJSON;
    default:
      return unchanged;
  }
}

function countValues(json: unknown): number {
  if (typeof json !== "object" || json === null) return 1;
  return Object.values(json).reduce((count: number, part) => count + countValues(part), 1);
}

/** Of the members that the value has, takes its class, or else the one that keeps the most. */
function unionWriter(members: readonly SingleType[]): Writer {
  const others = members.filter((member) => !isPrimitive(member));
  const candidates = others.map((type) => ({ type, write: singleWriter(type) }));
  if (candidates.length === 0) return unchanged;
  const writeFullest: Writer = (value) => {
    const fitting = candidates.filter(({ type }) => holds(type, value));
    if (fitting.length === 0) throw new TypeError("toJSON met a value that its type does not have");
    const instance = fitting.find(
      ({ type }) => type.kind === "converted" || ("of" in type && type.of),
    );
    if (instance) return instance.write(value);
    const written = fitting.map(({ write }) => write(value));
    return written.reduce((best, json) => (countValues(json) > countValues(best) ? json : best));
  };
  const write = candidates.length === 1 ? candidates[0]!.write : writeFullest;
  return (value) => (typeof value === "object" && value !== null ? write(value) : value);
}

const WRITERS = /* @__PURE__ */ new WeakMap<JsonType, Writer>();

/** The writer is made on first use, since a type may mention itself. */
function writerOf(type: JsonType): Writer {
  if (!WRITERS.has(type)) {
    let write: Writer | undefined;
    WRITERS.set(type, (value) => (write ??= unionWriter(membersOf(type)))(value));
  }
  return WRITERS.get(type)!;
}

/** With `@Singular`, `@Builder.Write` is given each item, as the converter gives each. */
function eachItem(write: Writer): Writer {
  return (collection) => {
    const isMap = collection instanceof Map;
    if (!isMap && Symbol.iterator in collection) {
      return Array.from(collection, (item) => write(item));
    }
    const entries = isMap ? [...collection] : Object.entries(collection);
    return Object.fromEntries(entries.map(([key, item]) => [key, write(item)]));
  };
}

function fieldWriter({ type, entry, field }: Property, className: string): Writer {
  const { write, convert, name } = entry!;
  if (write) {
    const back = field?.collection ? eachItem(write) : write;
    return (value) => (value === undefined || value === null ? value : back(value));
  }
  if (!convert || !field) return writerOf(type);
  throw new TypeError(`${className} cannot be written as JSON: give "${name}" @Builder.Write`);
}

function putAt(json: JsonObject, [key, ...rest]: Path, value: unknown): void {
  if (rest.length === 0) return put(json, key!, value);
  if (!Object.hasOwn(json, key!)) put(json, key!, {});
  putAt(json[key!] as JsonObject, rest, value);
}

export function isWritten({ entry }: Property): boolean {
  return entry?.write !== false;
}

/** What the generated `toJSON` of a class works with. */
export interface JsonWriters {
  /** The writer of each field's value, by the field's name. */
  readonly fields: Untyped;
  /** Writes a whole instance. A simple class spells that out itself, which is faster. */
  readonly instance: Writer;
}

export function jsonWriters({
  properties,
  outline,
}: Pick<JsonClass, "properties" | "outline">): JsonWriters {
  const parts = properties.filter(isWritten).map((property) => ({
    name: property.entry!.name,
    field: property.field,
    path: pathsOf(property)[0]!,
    write: fieldWriter(property, outline.owner.name),
    tag: property.field ? undefined : (membersOf(property.type)[0] as LiteralType).values[0],
  }));
  return {
    fields: Object.fromEntries(parts.map(({ name, write }) => [name, write])),
    instance(self) {
      const json: JsonObject = {};
      for (const { field, path, write, tag } of parts) {
        const value = field ? write(readField(self, field)) : tag;
        if (value !== undefined) putAt(json, path, value);
      }
      return json;
    },
  };
}

/** Types the argument of `@Builder.Write`. */
export function jsonWriter<Value>(write: (value: Value & {}) => unknown): Writer {
  return write;
}

/** What `toJSON` makes of a value of this type. */
export type Wire<Type> = unknown extends Type
  ? unknown
  : Type extends string | number | boolean | null | undefined
    ? Type
    : Type extends { toJSON(): infer Json }
      ? Json
      : Type extends readonly unknown[]
        ? WireArray<Type>
        : Type extends ReadonlyMap<infer Key, infer Item>
          ? { [Name in Key & (string | number)]: Wire<Item> }
          : Type extends Iterable<infer Item>
            ? Wire<Item>[]
            : { [Name in keyof Type]: Wire<Type[Name]> };

/** An array is spelled as one, which lets its items mention it. A tuple is mapped. */
type WireArray<Items extends readonly unknown[]> = Items[number][] extends Items
  ? WireItem<Items[number]>[]
  : { -readonly [Index in keyof Items]: WireItem<Items[Index]> };

type WireItem<Item> = Item extends undefined ? null : Wire<Item>;
