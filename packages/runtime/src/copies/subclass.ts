// Copies of an instance whose class has no `@Builder`, and extends one that has.
//
// No compiler has seen such a class, so one rule holds for all. If its constructor takes no
// arguments, it runs, and `super(...)` gives it the copy that the builder has made. If it takes
// some, nobody knows them, and it does not run. Where that cannot give a right copy, it fails.
import type { Definition, Untyped } from "../builder/definition.js";
import { fail } from "../builder/state.js";
import { detached } from "./containers.js";
import { areAlike, holds } from "./likeness.js";
import type { Original } from "./original.js";

export interface Making {
  /** Runs only the constructor of the class with `@Builder`, on an instance of the subclass. */
  readonly construct: () => Untyped;
  /** The properties whose value the builder decides, whatever default the subclass has. */
  readonly decided: readonly string[];
}

/**
 * The class that a builder constructs. If a decorator has put a subclass in its place, only the
 * generated `build()` knows, so this runs that as far as its call of `$make`.
 */
function classBuiltBy({ Plain, build }: Definition): unknown {
  let Built: unknown;
  const probe = Object.assign(new Plain(), {
    $check() {},
    $make(Class: unknown): never {
      Built = Class;
      throw new Error();
    },
  });
  attempt(() => Plain.prototype[build].call(probe));
  return Built;
}

/** The classes from the instance's own up to the one with the builder, which is left out. */
export function subclassesOf(self: Untyped, definition: Definition): Untyped[] {
  const classes: Untyped[] = [];
  let Class = self.constructor;
  while (
    Class?.$builder &&
    !Object.hasOwn(Class, "$builder") &&
    Class !== classBuiltBy(definition)
  ) {
    classes.push(Class);
    Class = Object.getPrototypeOf(Class);
  }
  return classes;
}

/** Calls the constructors without arguments, and answers the last `super(...)` with `parent()`. */
function runOn(classes: readonly Untyped[], parent: () => unknown): Untyped {
  const last = classes.at(-1);
  const Parent = Object.getPrototypeOf(last);
  function StandIn(): unknown {
    Object.setPrototypeOf(last, Parent);
    return parent();
  }
  Object.setPrototypeOf(last, Object.setPrototypeOf(StandIn, Parent));
  try {
    return new classes[0]();
  } finally {
    Object.setPrototypeOf(last, Parent);
  }
}

const canRun = (classes: readonly Untyped[]): boolean =>
  classes.every((Class) => Class.length === 0 && Object.isExtensible(Class));

/** Gives the instance, and the keys of the properties that the subclasses have given it. */
function make(classes: readonly Untyped[], { construct, decided }: Making): [Untyped, string[]] {
  if (!canRun(classes)) return [construct(), []];
  let built: Record<string, unknown> = {};
  let lent: Record<string, unknown> = {};
  const copy = runOn(classes, () => {
    const instance = construct();
    built = { ...instance };
    // A constructor may add to what it finds, and the copy has those additions already.
    lent = detached(built, 3);
    for (const key in lent) Reflect.set(instance, key, lent[key]);
    return instance;
  });
  const isOwn = (key: string): boolean => {
    if (!Object.hasOwn(built, key)) return true;
    return (
      !Object.is(copy[key], lent[key]) &&
      (typeof copy[key] === "function" || !decided.includes(key))
    );
  };
  const own = Object.keys(copy).filter(isOwn);
  for (const key in built) if (!own.includes(key)) Reflect.set(copy, key, built[key]);
  return [copy, own];
}

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    return error instanceof Error ? error : undefined;
  }
}

/** The getters that need a `#private` member: they throw on an object that only looks the same. */
function privateGetters(classes: readonly Untyped[], self: Untyped): string[] {
  const lookalike = Object.create(
    Object.getPrototypeOf(self),
    Object.getOwnPropertyDescriptors(self),
  );
  return classes
    .flatMap(({ prototype }) => Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    .filter(([, { get }]) => get && attempt(() => get.call(lookalike)) instanceof Error)
    .map(([name]) => name);
}

const trials = /* @__PURE__ */ new WeakMap<object, (key: string) => boolean>();

/**
 * Whether the subclass ties the property's value to its instance, and was not handed it. Only
 * running the constructor can tell, so it runs once, without arguments, on an object that is
 * thrown away.
 */
function tiesToInstance(classes: readonly Untyped[], key: string): boolean {
  const [Subclass] = classes;
  if (!trials.has(Subclass)) {
    const trial = Object.create(Subclass.prototype);
    const hasFailed = attempt(() => runOn(classes, () => trial)) instanceof Error;
    const isTied = (value: unknown): boolean => typeof value === "function" || holds(value, trial);
    trials.set(Subclass, (name) => (Object.hasOwn(trial, name) ? isTied(trial[name]) : hasFailed));
  }
  return trials.get(Subclass)!(key);
}

/**
 * @param unchanged makes the copy as it would be had no setter been called; absent if none was
 */
export function copySubclass(
  { self, undeclared }: Original,
  definition: Definition,
  making: Making,
  unchanged: Making | undefined,
): Untyped {
  const classes = subclassesOf(self, definition);
  const refuse = (key: PropertyKey): never =>
    fail(
      definition.name,
      `toBuilder() cannot copy ${String(key)} of its subclass ${classes[0].name}; put @Builder on that class`,
    );
  const [copy, ownKeys] = make(classes, making);
  let baseline = unchanged ? undefined : copy;
  const unchangedCopy = (): Untyped => (baseline ??= make(classes, unchanged!)[0]);

  const values = new Map([...Object.entries(self), ...undeclared]);
  for (const key of ownKeys.filter((name) => values.has(name))) {
    const value = values.get(key);
    // What the constructor makes again from the original's fields has not been changed since.
    const isMadeBy = (made: Untyped): boolean => areAlike(made[key], value, [made, self]);
    if (isMadeBy(copy) || isMadeBy(unchangedCopy())) continue;
    if (holds(copy[key], copy) && holds(value, self)) refuse(key);
    Reflect.set(copy, key, detached(value, 1));
  }

  const unmade = canRun(classes) ? [] : undeclared.filter(([key]) => copy[key] === undefined);
  for (const [key, value] of unmade) {
    const mayBeTied = typeof value === "function" || holds(value, self, 1);
    if (mayBeTied && tiesToInstance(classes, key as string)) refuse(key);
    Reflect.set(copy, key, detached(value, 1));
  }

  for (const name of privateGetters(classes, self)) {
    const expected = attempt(() => self[name]);
    const found = attempt(() => unchangedCopy()[name]);
    const isComparable = Object(expected) !== expected;
    const isLost =
      found instanceof Error
        ? !(expected instanceof Error)
        : isComparable && !Object.is(found, expected);
    if (isLost) refuse(name);
  }
  return copy;
}
