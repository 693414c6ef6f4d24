// What generated code notes about values as the user's code makes them, for a copy to look up.

/** A value that holds an instance, as an arrow function over `this` does. */
export interface Tie {
  readonly self: unknown;
  /** What the field was given, if the value was made from that. */
  readonly given: unknown;
}

const ties = /* @__PURE__ */ new WeakMap<object, Tie>();
const reusedInstances = /* @__PURE__ */ new WeakSet<object>();

const isObject = (value: unknown): value is object => Object(value) === value;

/** Notes that the value acts on `self`. `name` is the one that the function has without this call. */
export function tie<Value>(
  self: unknown,
  value: Value,
  { name, given }: { name?: string; given?: unknown } = {},
): Value {
  if (name !== undefined) Object.defineProperty(value, "name", { value: name });
  if (isObject(value)) ties.set(value, { self, given });
  return value;
}

export function tieOf(value: unknown): Tie | undefined {
  return ties.get(value as object);
}

/** Notes that a factory has looked the instance up, so that others may hold it too. */
export function reused<Value>(instance: Value): Value {
  if (isObject(instance)) reusedInstances.add(instance);
  return instance;
}

export function isReused(instance: object): boolean {
  return reusedInstances.has(instance);
}
