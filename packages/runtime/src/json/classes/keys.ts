// A `@Builder.Key` with several keys, or with a path.
import type { Keys, Path, Reader } from "../model.js";
import { FAILED } from "../reading.js";
import { refuseUnknownKeys } from "../types/properties.js";
import { isObject, type JsonObject, ownValue } from "../values.js";

/** Gives `FAILED` where the path leads through something that is no object. */
function valueAt(object: JsonObject, path: Path): unknown {
  let value: unknown = object;
  for (const key of path) {
    if (value === undefined || value === null) return undefined;
    if (!isObject(value)) return FAILED;
    value = ownValue(value, key);
  }
  return value;
}

/** An object that paths lead through, such as `owner` for `["owner", "city"]`. */
export interface Group {
  readonly path: Path;
  readonly keys: Set<string>;
}

export function groupsOf(paths: readonly Path[]): Group[] {
  const groups = new Map<string, Group>();
  for (const whole of paths) {
    for (let length = 1; length < whole.length; length++) {
      const path = whole.slice(0, length);
      const group = groups.get(JSON.stringify(path)) ?? { path, keys: new Set() };
      groups.set(JSON.stringify(path), group);
      group.keys.add(whole[length]!);
    }
  }
  return [...groups.values()];
}

/** Several fields may share a group, so its problems are reported here and not by each of them. */
function checkGroups(paths: readonly Path[]): Reader | undefined {
  const groups = groupsOf(paths);
  if (groups.length === 0) return undefined;
  return (input, reading) => {
    for (const { path, keys } of groups) {
      const value = valueAt(input, path);
      if (value === undefined || value === null || value === FAILED) continue;
      if (isObject(value)) refuseUnknownKeys(value, keys, reading, path);
      else reading.fail("must be an object", { path });
    }
  };
}

export function jsonKeys(...keys: (string | Path)[]): Keys {
  const paths = keys.map((key) => (typeof key === "string" ? [key] : key));
  return {
    paths,
    checkGroups,
    search(readerAt) {
      const readers = paths.map(readerAt);
      return (input, reading) => {
        for (let index = 0; index < paths.length; index++) {
          const value = valueAt(input, paths[index]!);
          if (value === FAILED) return FAILED;
          if (value !== undefined) return readers[index]!(value, reading);
        }
        return readers[0]!(undefined, reading);
      };
    },
  };
}
