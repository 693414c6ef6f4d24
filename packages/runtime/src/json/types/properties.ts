// Reads the declared properties of an object. Object types and classes share this.
import type {
  JsonType,
  MakeQuickReader,
  Path,
  Presence,
  Property,
  QuickHelpers,
  Reader,
  Refinement,
} from "../model.js";
import { FAILED, type Reading } from "../reading.js";
import { isObject, type JsonObject, ownValue, takes } from "../values.js";

/** Reads the value at `path`, which is `undefined` if it is absent. */
export function propertyReader(
  path: Path,
  type: JsonType,
  presence: Presence,
  refine?: Refinement,
): Reader {
  let isNullAbsent: boolean | undefined;
  const readNullish: Reader = (value, reading) => {
    if (value === null) {
      isNullAbsent ??= presence === "optional" && !takes(type, "null");
      if (!isNullAbsent) return type.read(value, reading);
    }
    return presence === "required" ? reading.fail("is required", { isMissing: true }) : undefined;
  };
  const reader: Reader = (value, reading) => {
    const isNullish = value === undefined || value === null;
    let result = isNullish ? readNullish(value, reading) : type.read(value, reading);
    if (refine && result !== FAILED) result = refine(result, reading);
    return result === FAILED ? reading.locate(...path) : result;
  };
  if (refine) return reader;
  // The same, as short as it can be. Comparing counts is quicker than comparing with `FAILED`.
  const locate = (reading: Reading): unknown => reading.locate(...path);
  return (value, reading) => {
    if (value === undefined || value === null) return reader(value, reading);
    const { failures } = reading;
    const result = type.read(value, reading);
    return reading.failures === failures ? result : locate(reading);
  };
}

/** Reads one property of the object that has been entered. */
export function readProperty(
  { key, keys, read }: Property,
  input: JsonObject,
  reading: Reading,
): unknown {
  const result = read(keys ? input : ownValue(input, key), reading);
  if (reading.trial && result !== undefined) reading.trial.kept++;
  return result;
}

export function pathsOf({ key, keys }: Property): readonly Path[] {
  return keys?.paths ?? [[key]];
}

export function knownKeysOf(properties: readonly Property[]): Set<string> {
  return new Set(properties.flatMap(pathsOf).map((path) => path[0]!));
}

/** Where the class asks for it, reports each key of the object at `path` that is not `known`. */
export function refuseUnknownKeys(
  object: JsonObject,
  known: ReadonlySet<string>,
  reading: Reading,
  path: Path = [],
): void {
  if (!reading.refusesUnknownKeys) return;
  for (const chosen of Object.keys(object)) {
    if (!known.has(chosen)) reading.fail("is an unknown key", { path: [...path, { chosen }] });
  }
}

function hasOnly(known: ReadonlySet<string>, object: object): boolean {
  for (const key in object) if (!known.has(key)) return false;
  return true;
}

/** How an object type or a class is read. */
export interface ObjectReading {
  readonly properties: readonly Property[];
  readonly known: ReadonlySet<string>;
  /** Can read any value. */
  readonly loop: Reader;
  readonly quick: MakeQuickReader | undefined;
  /** A class's option. An object type follows that of the class around it. */
  readonly refusesUnknownKeys?: boolean;
}

/** Reads with the generated code where that can do the whole job, and otherwise with the loop. */
export function objectReader(
  { properties, known, loop, quick, refusesUnknownKeys }: ObjectReading,
  helpers?: Partial<QuickHelpers>,
): Reader {
  const choose: Reader = (value, reading) => {
    if (reading.trial) return reading.trial.once(loop, value, reading);
    if (!quickly || !isObject(value)) return loop(value, reading);
    reading.isVetted = reading.refusesUnknownKeys && hasOnly(known, value);
    const read = reading.isOrdinary(value, value.constructor) ? quickly : loop;
    const result = read(value, reading);
    reading.isVetted = false;
    return result;
  };
  const slowly: Reader = (value, reading) => {
    const outer = reading.refusesUnknownKeys;
    reading.refusesUnknownKeys = refusesUnknownKeys ?? outer;
    const result = choose(value, reading);
    reading.refusesUnknownKeys = outer;
    return result;
  };
  const readers = properties.map(({ read }) => read);
  const quickly = quick?.(readers, { ...helpers, slowly, loop, failed: FAILED });
  return quickly && !refusesUnknownKeys ? quickly : slowly;
}
