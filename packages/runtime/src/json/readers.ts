// Turns the types of one description into readers.
import {
  anyKey,
  arrayReader,
  type KeyReader,
  mapReader,
  objectReader,
  type Property,
  readAnything,
  recordReader,
  setReader,
  tupleReader,
} from "./containers.js";
import { readDate } from "./dates.js";
import type { ConvertedType, JsonType, ObjectType, Optional, TupleType } from "./description.js";
import { demandOf, isOptional, kindOf, kindsOf, type NamedTypes, spells } from "./kinds.js";
import { FAILED, type Reader } from "./reading.js";
import { unionReader } from "./unions.js";

/** What the readers of one field share. */
export interface Context {
  readonly types: NamedTypes;
  readonly unknownKeys: "ignore" | "refuse";
  /** The field's `@Builder.Convert`. */
  readonly convert: (value: unknown) => unknown;
  readonly classReader: (Class: object) => Reader;
  /** The readers made so far. A type that mentions itself must find its own. */
  readonly made: Map<JsonType, Reader>;
}

const SIMPLE: Record<JsonType & string, Reader> = {
  string: (value, reading, depth) =>
    typeof value === "string" ? value : reading.fail(depth, "must be a string"),
  // `JSON.parse` gives `Infinity` for a number such as 1e999.
  number: (value, reading, depth) =>
    Number.isFinite(value) ? value : reading.fail(depth, "must be a number"),
  boolean: (value, reading, depth) =>
    typeof value === "boolean" ? value : reading.fail(depth, "must be a boolean"),
  null: (value, reading, depth) => (value === null ? value : reading.fail(depth, "must be null")),
  undefined: (value, reading, depth) =>
    value === undefined ? value : reading.fail(depth, "must be left out"),
  never: (_, reading, depth) => reading.fail(depth, "must be left out"),
  unknown: readAnything,
  checked: readAnything,
  date: readDate,
};

function literalReader(among: readonly (string | number | boolean)[]): Reader {
  const allowed = new Set<unknown>(among);
  const demand = demandOf({ among }, undefined);
  return (value, reading, depth) => (allowed.has(value) ? value : reading.fail(depth, demand));
}

/** JSON's keys are strings, so a numeric key is one that a number prints as. */
function keyReader(type: JsonType | undefined, context: Context): KeyReader {
  if (!type) return anyKey;
  const reader = readerOf(type, context);
  const complaint = `has a key that ${demandOf(type, context.types)}`;
  return (chosen, reading, depth) => {
    const forms = String(Number(chosen)) === chosen ? [chosen, Number(chosen)] : [chosen];
    const key = forms.find((form) => reading.attempt(reader, form, depth) !== FAILED);
    return key ?? reading.failAt(depth, { chosen }, complaint);
  };
}

function present(type: JsonType | Optional): JsonType {
  return isOptional(type) ? type.optional : type;
}

function tupleOf({ tuple, rest, last = [] }: TupleType, context: Context): Reader {
  return tupleReader({
    first: tuple.map((item) => readerOf(present(item), context)),
    rest: rest && readerOf(rest, context),
    last: last.map((item) => readerOf(item, context)),
    fewest: tuple.filter((item) => !isOptional(item)).length + last.length,
  });
}

function objectOf({ object, rest }: ObjectType, context: Context): Reader {
  const whenAbsent = (type: JsonType | Optional): Property["whenAbsent"] => {
    if (isOptional(type)) return "skip";
    return spells(type, "undefined", context.types) ? "undefined" : "missing";
  };
  const properties = Object.entries(object).map(([key, type]) => ({
    key,
    reader: readerOf(present(type), context),
    whenAbsent: whenAbsent(type),
  }));
  return objectReader(properties, rest ? readerOf(rest, context) : context.unknownKeys);
}

/** Looks the name up on first use, since its type may mention it. */
function namedReader(name: string, context: Context): Reader {
  let reader: Reader | undefined;
  return (value, reading, depth) => {
    reader ??= readerOf(context.types![name]!, context);
    return reading.once(reader, value, depth);
  };
}

/** Reads a value and hands it to the user's function, whose own message may quote the value. */
export function convertingReader(reader: Reader, convert: (value: unknown) => unknown): Reader {
  return (value, reading, depth) => {
    const input = reader(value, reading, depth);
    if (input === FAILED) return FAILED;
    try {
      return convert(input);
    } catch (cause) {
      return reading.fail(depth, "could not be converted", { cause });
    }
  };
}

/** The value's kind alone decides, so a value that the converter refuses gets no second chance. */
function convertedOf({ convert, or = "never", gives }: ConvertedType, context: Context): Reader {
  const { types } = context;
  const converting = convertingReader(readerOf(convert, context), context.convert);
  const direct = readerOf(or, context);
  const result = gives && readerOf(gives, context);
  const convertedKinds = new Set(kindsOf(convert, types));
  const directKinds = new Set(kindsOf(or, types));
  if (directKinds.has("null") && !spells(convert, "null", types)) convertedKinds.delete("null");
  const demand = demandOf({ union: [convert, or] }, types);
  return (value, reading, depth) => {
    const kind = kindOf(value)!;
    if (!convertedKinds.has(kind)) {
      return directKinds.has(kind) ? direct(value, reading, depth) : reading.fail(depth, demand);
    }
    const converted = converting(value, reading, depth);
    return result && converted !== FAILED ? result(converted, reading, depth) : converted;
  };
}

function makeReader(type: JsonType, context: Context): Reader {
  const of = (part: JsonType): Reader => readerOf(part, context);
  if (typeof type === "string") return SIMPLE[type];
  if ("among" in type) return literalReader(type.among);
  if ("union" in type) return unionReader(type, context.types, of);
  if ("array" in type) return arrayReader(of(type.array));
  if ("set" in type) return setReader(of(type.set));
  if ("tuple" in type) return tupleOf(type, context);
  if ("object" in type) return objectOf(type, context);
  if ("record" in type) return recordReader(of(type.record), keyReader(type.keys, context));
  if ("map" in type) return mapReader(of(type.map), keyReader(type.keys, context));
  if ("named" in type) return namedReader(type.named, context);
  if ("class" in type) return context.classReader(type.class);
  return convertedOf(type, context);
}

export function readerOf(type: JsonType, context: Context): Reader {
  const reader = context.made.get(type) ?? makeReader(type, context);
  context.made.set(type, reader);
  return reader;
}
