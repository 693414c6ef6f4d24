// Readers of arrays and objects, made from the readers of their parts.
import { isObject, type JsonObject, kindOf, ownValue } from "./kinds.js";
import { FAILED, type Reader, type Reading } from "./reading.js";

export function arrayReader(item: Reader): Reader {
  return (value, reading, depth) => {
    if (!Array.isArray(value)) return reading.fail(depth, "must be an array");
    reading.open(depth);
    const items = new Array<unknown>(value.length);
    let hasFailed = false;
    for (let index = 0; index < value.length; index++) {
      const result = reading.part(item, value[index], depth, index);
      if (result === FAILED) hasFailed = true;
      else items[index] = result;
    }
    return hasFailed ? FAILED : items;
  };
}

export function setReader(item: Reader): Reader {
  const readArray = arrayReader(item);
  return (value, reading, depth) => {
    const items = readArray(value, reading, depth);
    return items === FAILED ? FAILED : new Set(items as unknown[]);
  };
}

export interface TupleParts {
  readonly first: readonly Reader[];
  readonly rest: Reader | undefined;
  readonly last: readonly Reader[];
  readonly fewest: number;
}

function lengthDemand({ first, rest, fewest }: TupleParts): string {
  const items = (count: number): string => (count === 1 ? "1 item" : `${count} items`);
  if (rest) return `must have at least ${items(fewest)}`;
  if (fewest === first.length) return `must have ${items(fewest)}`;
  return `must have ${fewest} to ${items(first.length)}`;
}

export function tupleReader(parts: TupleParts): Reader {
  const { first, rest, last, fewest } = parts;
  const most = rest ? Infinity : first.length;
  return (value, reading, depth) => {
    if (!Array.isArray(value)) return reading.fail(depth, "must be an array");
    const { length } = value;
    if (length < fewest || length > most) return reading.fail(depth, lengthDemand(parts));
    reading.open(depth);
    const items = Array.from(value, (item, index) => {
      const reader = first[index] ?? last[index - (length - last.length)] ?? rest!;
      return reading.part(reader, item, depth, index);
    });
    return items.includes(FAILED) ? FAILED : items;
  };
}

/** Gives the key as the collection holds it, or `FAILED`. */
export type KeyReader = (key: string, reading: Reading, depth: number) => unknown;

export const anyKey: KeyReader = (key) => key;

export function mapReader(item: Reader, readKey: KeyReader): Reader {
  return (value, reading, depth) => {
    if (!isObject(value)) return reading.fail(depth, "must be an object");
    reading.open(depth);
    const map = new Map<unknown, unknown>();
    let hasFailed = false;
    for (const chosen of Object.keys(value)) {
      const key = readKey(chosen, reading, depth);
      const result = reading.part(item, value[chosen], depth, { chosen });
      if (key === FAILED || result === FAILED) hasFailed = true;
      else map.set(key, result);
    }
    return hasFailed ? FAILED : map;
  };
}

/**
 * Reads one key that the input chose into `into`, and says whether that worked. `__proto__` is left
 * out: even as an own key it would set a prototype in a later `Object.assign`.
 */
function readEntry(
  item: Reader,
  from: JsonObject,
  into: JsonObject,
  chosen: string,
  reading: Reading,
  depth: number,
): boolean {
  if (chosen === "__proto__") return true;
  const result = reading.part(item, from[chosen], depth, { chosen });
  put(into, chosen, result);
  return result !== FAILED;
}

/** An assignment to a key such as `toString` throws where `Object.prototype` is frozen. */
function put(into: JsonObject, key: string, value: unknown): void {
  if (key in Object.prototype) {
    const open = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(into, key, { value, ...open });
  } else into[key] = value;
}

export function recordReader(item: Reader, readKey: KeyReader): Reader {
  return (value, reading, depth) => {
    if (!isObject(value)) return reading.fail(depth, "must be an object");
    reading.open(depth);
    const record: JsonObject = {};
    let hasFailed = false;
    for (const key of Object.keys(value)) {
      if (readKey(key, reading, depth) === FAILED) hasFailed = true;
      if (!readEntry(item, value, record, key, reading, depth)) hasFailed = true;
    }
    return hasFailed ? FAILED : record;
  };
}

/** Reports each key of the object that is not among `known`, and says whether there was one. */
export function refuseUnknownKeys(
  object: JsonObject,
  known: ReadonlySet<string>,
  reading: Reading,
  depth: number,
): boolean {
  const unknown = Object.keys(object).filter((key) => !known.has(key));
  for (const chosen of unknown) reading.failAt(depth, { chosen }, "is an unknown key");
  return unknown.length > 0;
}

export interface Property {
  readonly key: string;
  readonly reader: Reader;
  /** JSON has no `undefined`, so a required key whose type has it may be absent. */
  readonly whenAbsent: "skip" | "undefined" | "missing";
}

/** `others` reads the keys that are no property, or says what else becomes of them. */
export function objectReader(
  properties: readonly Property[],
  others: Reader | "ignore" | "refuse",
): Reader {
  const known = new Set(properties.map(({ key }) => key));
  const shadows = properties.some(({ key }) => key in Object.prototype);
  return (value, reading, depth) => {
    if (!isObject(value)) return reading.fail(depth, "must be an object");
    reading.open(depth);
    const object: JsonObject = {};
    let hasFailed = false;
    for (const { key, reader, whenAbsent } of properties) {
      let result = ownValue(value, key);
      if (result !== undefined) result = reading.part(reader, result, depth, key);
      else if (whenAbsent === "missing") result = reading.missing(depth, key);
      else if (whenAbsent === "skip") continue;
      if (result === FAILED) hasFailed = true;
      else if (shadows) put(object, key, result);
      else object[key] = result;
    }
    if (typeof others === "function") {
      for (const key of Object.keys(value)) {
        if (known.has(key)) continue;
        if (!readEntry(others, value, object, key, reading, depth)) hasFailed = true;
      }
    }
    if (others === "refuse" && refuseUnknownKeys(value, known, reading, depth)) hasFailed = true;
    return hasFailed ? FAILED : object;
  };
}

/** Reads any JSON, by copying it. */
export const readAnything: Reader = (value, reading, depth) => {
  const kind = kindOf(value);
  if (kind === "array") return copyArray(value, reading, depth);
  if (kind === "object") return copyObject(value, reading, depth);
  return kind ? value : reading.fail(depth, "must be JSON");
};
const copyArray = /* @__PURE__ */ arrayReader(readAnything);
const copyObject = /* @__PURE__ */ recordReader(readAnything, anyKey);
