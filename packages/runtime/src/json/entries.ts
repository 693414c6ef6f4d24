// The bodies of the generated `fromJSON` and `tryFromJSON`.
import type { Untyped } from "../builder/definition.js";
import type { BuildResult } from "../error.js";
import { classReader } from "./classes.js";
import { assertHasJson, type JsonClass } from "./hierarchy.js";
import { errorOf } from "./problems.js";
import { Reading } from "./reading.js";

/**
 * `receiver` is the `this` of the call. A subclass without `json` inherits the method, and must not
 * get an instance of its parent from it.
 */
export function tryFromJSON(
  Class: Untyped,
  receiver: Untyped,
  input: unknown,
): BuildResult<Untyped> {
  const isInherited = receiver !== Class && receiver?.prototype instanceof Class;
  if (isInherited) assertHasJson(receiver);
  const reading = new Reading();
  const value = reading.read(classReader(Class), input);
  if (reading.problems.length === 0) return { ok: true, value };
  return { ok: false, error: errorOf((Class as JsonClass).$builder().name, reading.problems) };
}

export function fromJSON(Class: Untyped, receiver: Untyped, input: unknown): Untyped {
  const result = tryFromJSON(Class, receiver, input);
  if (!result.ok) throw result.error;
  return result.value;
}
