// Reads an instance: fills the class's plain builder, to which no order of calls applies, and
// builds.
import type { Definition, Field, Untyped } from "../../builder/definition.js";
import { store } from "../../builder/state.js";
import { BuilderError, type BuildResult } from "../../error.js";
import type {
  AppliedRules,
  ClassOutline,
  FieldEntry,
  JsonType,
  ObjectType,
  Path,
  Presence,
  Property,
  Reader,
  Refinement,
} from "../model.js";
import { errorOf, findingOf } from "../problems.js";
import { FAILED, Reading } from "../reading.js";
import {
  knownKeysOf,
  objectReader,
  pathsOf,
  propertyReader,
  readProperty,
  refuseUnknownKeys,
} from "../types/properties.js";
import { reference } from "../types/references.js";
import { isObject } from "../values.js";

/** What a class's generated `$jsonType()` returns. */
export interface JsonClass {
  /** With all that the class inherits. */
  readonly outline: ClassOutline;
  readonly properties: readonly Property[];
  /** With `subtypes`, a union. */
  readonly type: JsonType;
  /** The bodies of `fromJSON` and `tryFromJSON`. `receiver` is the `this` of the call. */
  from(receiver: Untyped, input: unknown): Untyped;
  tryFrom(receiver: Untyped, input: unknown): BuildResult<Untyped>;
}

/** A mistake in the program and not in the input, so it is no `BuilderError`. */
export function misuse(Class: Untyped, problem: string): never {
  throw new TypeError(`${Class?.name} cannot be read from JSON: ${problem}`);
}

/** The description of a class that can be read itself, and does not merely inherit one. */
export function readableClass(
  Class: Untyped,
  described: JsonClass | undefined = Class?.$jsonType?.(),
): JsonClass {
  if (!described || described.outline.owner !== Class) {
    misuse(Class, "give it @Builder({ json: true })");
  }
  if (described.outline.abstract && !described.outline.subtypes) misuse(Class, "it is abstract");
  return described;
}

/** A nested class. */
export function jsonClass(lookUp: () => Untyped): JsonType {
  return reference(
    () => readableClass(lookUp()).type,
    () => lookUp().$builder().name,
  );
}

/** Turns a collection into its items, which is how a builder keeps it. */
function collectionRefinement(field: Field, blank: Untyped, check: Refinement): Reader {
  return (value, reading) => {
    const isItems = field.collection === "array" && Array.isArray(value);
    const items = isItems ? value : blank.$accept(field, value);
    if (field.required && !items?.length) {
      return reading.fail("must have at least 1 item", { isMissing: true });
    }
    return check?.(value, reading) === FAILED ? FAILED : items;
  };
}

function presenceOf({ undefinable, demanded }: FieldEntry, field: Field | undefined): Presence {
  if (!field?.required && !demanded) return "optional";
  return undefinable && !field?.collection ? "undefinable" : "required";
}

/** Nothing for a field that is not read. */
function propertiesFor(entry: FieldEntry, owner: Untyped, rules?: AppliedRules): Property[] {
  const { fields, Plain } = owner.$builder() as Definition;
  const { name } = entry;
  const field = fields.find((candidate) => candidate.name === name);
  if (entry.hidden && entry.key === undefined) {
    if (field?.required) {
      misuse(owner, `"${name}" is required but not public; give it @Builder.Key`);
    }
    return [];
  }
  if (!entry.type) misuse(owner, `the type of "${name}" cannot be checked`);

  const type = (field && entry.convert?.(entry.type, field, Plain)) ?? entry.type;
  const presence = presenceOf(entry, field);
  const check = field && rules?.checksOf(field);
  const refine = field?.collection ? collectionRefinement(field, new Plain(), check) : check;
  const [first, then] = (check && entry.checkFirst?.(type, check)) ?? [type, refine];
  const readerAt = (path: Path): Reader => propertyReader(path, first, presence, then);
  const key = entry.key ?? entry.spelling ?? name;
  const place =
    typeof key === "string"
      ? { key, read: readerAt([key]) }
      : { key: key.paths[0]![0]!, keys: key, read: key.search(readerAt) };
  return [{ ...place, type, presence, doc: entry.doc, entry, field }];
}

/** Reports what the builder or the constructor refused, under the input's keys. */
function reportIssues(error: unknown, properties: readonly Property[], reading: Reading): unknown {
  if (!(error instanceof BuilderError)) throw error;
  const { issues, cause } = error;
  for (const { field: name, message } of issues) {
    const property = properties.find(({ field }) => field && field.name === name);
    const finding = property
      ? { ...findingOf(message, name!), path: pathsOf(property)[0]! }
      : { isWorded: true };
    reading.fail(message, { ...finding, cause });
  }
  return issues.length === 0 ? reading.fail("is invalid", { cause }) : FAILED;
}

function instanceType(outline: ClassOutline): ObjectType {
  const { owner } = outline;
  const { Plain, build } = owner.$builder() as Definition;
  const rules = outline.rules?.(owner);
  const Builder = rules?.Builder ?? Plain;
  const properties = outline.fields.flatMap((entry) => propertiesFor(entry, owner, rules));
  const known = knownKeysOf(properties);
  const keys = properties.find((property) => property.keys)?.keys;
  const checkPaths = keys?.checkGroups(properties.flatMap(pathsOf));
  const refuse: Reader = (error, reading) => reportIssues(error, properties, reading);

  const loop: Reader = (value, reading) => {
    if (!isObject(value)) return reading.fail("must be an object");
    const { failures } = reading;
    if (!reading.enter()) return FAILED;
    const builder = new Builder();
    for (const property of properties) {
      const result = readProperty(property, value, reading);
      if (property.field) store(builder, property.field, result);
    }
    reading.depth--;
    checkPaths?.(value, reading);
    refuseUnknownKeys(value, known, reading);
    try {
      rules?.checkGroups?.(builder);
      return reading.failures === failures ? builder[build]() : FAILED;
    } catch (error) {
      return refuse(error, reading);
    }
  };
  const quick = (checkPaths ?? rules?.checkGroups) ? undefined : outline.quick;
  const refusesUnknownKeys = outline.unknownKeys === "refuse";
  const read = objectReader(
    { properties, known, loop, quick, refusesUnknownKeys },
    { Builder, refuse },
  );
  return { kind: "object", takes: ["object"], words: ["an object"], properties, of: outline, read };
}

/** It is used again if it ended without a problem. Making one is a large part of a small input's time. */
let latest: Reading | undefined;

/** The body of `$jsonType()` for a class without a parent. */
export function describeJson(outline: ClassOutline): JsonClass {
  const { owner } = outline;
  const own = instanceType(outline);
  const type = outline.subtypes?.(own) ?? own;
  const { read } = type;

  const start = (receiver: Untyped): Reading => {
    // A subclass without `json` inherits `fromJSON`, and must not get its parent's instance.
    if (receiver !== owner && receiver?.prototype instanceof owner) readableClass(receiver);
    return latest?.isFree ? latest.take() : (latest = new Reading());
  };
  const errorIn = ({ problems }: Reading): BuilderError => errorOf(owner.$builder().name, problems);
  return {
    outline,
    properties: own.properties,
    type,
    from(receiver, input) {
      const reading = start(receiver);
      const value = read(input, reading);
      if (reading.failures > 0) throw errorIn(reading);
      reading.isFree = true;
      return value;
    },
    tryFrom(receiver, input) {
      const reading = start(receiver);
      const value = read(input, reading);
      if (reading.failures > 0) return { ok: false, error: errorIn(reading) };
      reading.isFree = true;
      return { ok: true, value };
    },
  };
}
