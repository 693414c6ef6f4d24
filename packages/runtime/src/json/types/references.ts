// Types that are described elsewhere, and looked up on first use. That lets a type mention itself,
// and two files import each other.
import type { Alternatives, JsonType } from "../model.js";
import type { Reading } from "../reading.js";

export function reference(lookUp: () => JsonType, name?: () => string): Alternatives {
  let target: JsonType | undefined;
  const type = {
    kind: "reference" as const,
    name,
    members: () => [(target ??= lookUp())],
    read(value: unknown, reading: Reading): unknown {
      type.read = (target ??= lookUp()).read;
      return target.read(value, reading);
    },
  };
  return type;
}

const SHARED = /* @__PURE__ */ new WeakMap<object, JsonType>();

/** A type that a file uses more than once, and that the function `describe` makes. */
export function jsonShared(describe: () => JsonType, name: string): JsonType {
  let type = SHARED.get(describe);
  if (!type) SHARED.set(describe, (type = reference(describe, () => name)));
  return type;
}
