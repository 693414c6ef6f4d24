// Copies of an instance whose class has no `@Builder`, and extends one that has.
//
// No compiler has seen such a class, so one rule holds for all. If its constructor takes no
// arguments, it runs, and `super(...)` gives it the copy that the builder has made. If it takes
// some, nobody knows them, and it does not run. Where that cannot give a right copy, it fails.
import type { Untyped } from "../builder/definition.js";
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

/** The classes from the instance's own up to the one with the builder, which is left out. */
export function subclassesOf(self: Untyped): Untyped[] {
  const classes: Untyped[] = [];
  let Class = self.constructor;
  for (
    ;
    Class?.$builder && !Object.hasOwn(Class, "$builder");
    Class = Object.getPrototypeOf(Class)
  ) {
    classes.push(Class);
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

const ownFunctions = /* @__PURE__ */ new WeakMap<object, (key: string) => boolean>();

/**
 * Whether the subclass makes the function itself, and was not handed it. Only running the
 * constructor can tell, so it runs once, without arguments, on an object that is thrown away.
 */
function makesFunction(classes: readonly Untyped[], key: string): boolean {
  const [Subclass] = classes;
  if (!ownFunctions.has(Subclass)) {
    const trial = Object.create(Subclass.prototype);
    const hasFailed = attempt(() => runOn(classes, () => trial) && undefined) !== undefined;
    const isMade = (name: string): boolean =>
      Object.hasOwn(trial, name) ? typeof trial[name] === "function" : hasFailed;
    ownFunctions.set(Subclass, isMade);
  }
  return ownFunctions.get(Subclass)!(key);
}

/**
 * @param unchanged makes the copy as it would be had no setter been called; absent if none was
 */
export function copySubclass(
  { self, undeclared }: Original,
  className: string,
  making: Making,
  unchanged: Making | undefined,
): Untyped {
  const classes = subclassesOf(self);
  const refuse = (key: PropertyKey): never =>
    fail(
      className,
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
    if (holds(value, self)) refuse(key);
    Reflect.set(copy, key, detached(value, 1));
  }

  const unmade = canRun(classes) ? [] : undeclared.filter(([key]) => copy[key] === undefined);
  for (const [key, value] of unmade) {
    const isTied =
      typeof value === "function" ? makesFunction(classes, key as string) : holds(value, self, 1);
    if (isTied) refuse(key);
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
