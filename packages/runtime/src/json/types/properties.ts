// Reads the declared properties of an object. Object types and classes share this.
import type { Untyped } from "../../builder/definition.js";
import type {
  JsonType,
  Path,
  Presence,
  Property,
  QuickReader,
  Reader,
  Refinement,
} from "../model.js";
import { FAILED, type Reading } from "../reading.js";
import { type JsonObject, ownValue, takes } from "../values.js";

/** Reads the value at `path`, which is `undefined` if it is absent. */
export function propertyReader(
  path: Path,
  type: JsonType,
  presence: Presence,
  refine?: Refinement,
): Reader {
  const { read, shortcut } = type;
  let isNullAbsent: boolean | undefined;
  const readNullish: Reader = (value, reading) => {
    isNullAbsent ??= presence === "optional" && !takes(type, "null");
    if (value === null && !isNullAbsent) return read(value, reading);
    return presence === "required" ? reading.fail("is required", { isMissing: true }) : undefined;
  };
  const reader: Reader = (value, reading) => {
    const isNullish = value === undefined || value === null;
    let result = isNullish ? readNullish(value, reading) : read(value, reading);
    if (refine && result !== FAILED) result = refine(result, reading);
    return result === FAILED ? reading.locate(...path) : result;
  };
  return shortcut && !refine ? shortcut(reader) : reader;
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

/** Reads with the generated code where that can do the whole job, and otherwise `slowly`. */
export function quickOr(
  quick: QuickReader | undefined,
  slowly: Reader,
  known: ReadonlySet<string>,
): Reader {
  if (!quick) return slowly;
  return (value: Untyped, reading) => {
    const { depth, failures } = reading;
    const isQuick =
      typeof value === "object" &&
      value !== null &&
      depth < reading.mostLevels &&
      !reading.trial &&
      (!reading.refusesUnknownKeys || hasOnly(known, value));
    if (!isQuick) return slowly(value, reading);
    reading.depth = depth + 1;
    const result = quick(value, reading, failures);
    reading.depth = depth;
    if (result === undefined) return slowly(value, reading);
    return reading.failures === failures ? result : FAILED;
  };
}
