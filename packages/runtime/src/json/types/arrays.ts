// The types that are read from an array.
import type { JsonType, ListType, TupleType } from "../model.js";
import { FAILED } from "../reading.js";

export function jsonArray(item: JsonType): ListType {
  return {
    kind: "array",
    takes: ["array"],
    words: ["an array"],
    item,
    read(value, reading) {
      if (!Array.isArray(value)) return reading.fail("must be an array");
      const { failures } = reading;
      if (!reading.enter()) return FAILED;
      const items = new Array<unknown>(value.length);
      for (let index = 0; index < value.length && reading.mostLevels > 0; index++) {
        const before = reading.failures;
        items[index] = item.read(value[index], reading);
        if (reading.failures !== before) reading.locate(index);
      }
      if (reading.trial) reading.trial.kept += value.length;
      return reading.leave(items, failures);
    },
  };
}

export function jsonSet(item: JsonType): ListType {
  const array = jsonArray(item);
  return {
    ...array,
    kind: "set",
    read(value, reading) {
      const items = array.read(value, reading);
      return items === FAILED ? FAILED : new Set(items as unknown[]);
    },
  };
}

function lengthDemand({ first, rest, fewest }: TupleType): string {
  const items = (count: number): string => (count === 1 ? "1 item" : `${count} items`);
  if (rest) return `must have at least ${items(fewest)}`;
  if (fewest === first.length) return `must have ${items(fewest)}`;
  return `must have ${fewest} to ${items(first.length)}`;
}

export function fitsTuple({ first, rest, fewest }: TupleType, length: number): boolean {
  return length >= fewest && (rest !== undefined || length <= first.length);
}

export function typeInTuple(tuple: TupleType, index: number, length: number): JsonType {
  const { first, rest, last } = tuple;
  return first[index] ?? last[index - (length - last.length)] ?? rest!;
}

/** `fewest` is the number of required items. */
export function jsonTuple(
  first: readonly JsonType[],
  fewest: number,
  rest?: JsonType,
  last: readonly JsonType[] = [],
): TupleType {
  const tuple: TupleType = {
    kind: "tuple",
    takes: ["array"],
    words: ["an array"],
    first,
    fewest,
    rest,
    last,
    read(value, reading) {
      if (!Array.isArray(value)) return reading.fail("must be an array");
      if (!fitsTuple(tuple, value.length)) return reading.fail(lengthDemand(tuple));
      const { failures } = reading;
      if (!reading.enter()) return FAILED;
      const items = Array.from(value, (item, index) =>
        reading.part(typeInTuple(tuple, index, value.length).read, item, index),
      );
      return reading.leave(items, failures);
    },
  };
  return tuple;
}
