// Puts the original's state into a copy: after its constructor, and where that asks, during it.
import type { Base } from "../builder/base.js";
import { Construction } from "../builder/construction.js";
import type { Untyped } from "../builder/definition.js";
import { readProperty, writeProperty } from "../builder/reading.js";
import { fail } from "../builder/state.js";
import { detached } from "./containers.js";
import { isReused } from "./marks.js";
import type { Carried, Original } from "./original.js";
import { CHANGED, ORIGINAL } from "./state.js";

/** The copy whose constructor is running. */
let running: { construction: Construction; carried: readonly Carried[] } | undefined;

/** Says whether the instance has the value now. An `undefined` adds no key. */
function write(self: unknown, { target, value }: Carried): boolean {
  return Object.is(readProperty(self, target), value) || writeProperty(self, target, value);
}

/** Generated code calls this in a constructor that goes on to compute from the kept property. */
export function putBack(self: unknown, property: string): void {
  const one = running?.carried.find(({ target }) => target.name === property);
  if (one && running!.construction.owns(self)) write(self, one);
}

/** What no setter has replaced. Each build gets containers of its own. */
export function stillCarried(builder: Untyped): Carried[] {
  const { carried }: Original = builder[ORIGINAL];
  const isReplaced = (name: string): boolean =>
    carried.some(({ target, field }) => target.name === name && builder[CHANGED].includes(field));
  return carried
    .filter(({ target }) => !isReplaced(target.name))
    .map((one) => ({ ...one, value: detached(one.value, one.target.depth) }));
}

function restore(copy: Untyped, one: Carried, className: string): void {
  if (write(copy, one)) return;
  fail(
    className,
    `a copy must keep ${one.target.name}, but the constructor has made it read-only; use the freeze option instead`,
  );
}

/** Runs `construct`, and gives its result what the original carries over. */
export function withCarried(
  builder: Base,
  carried: readonly Carried[],
  construct: () => Untyped,
): Untyped {
  if (carried.length === 0) return construct();
  const prototype: unknown = Object.getPrototypeOf((builder as Untyped)[ORIGINAL].self);
  const construction = new Construction(builder, { prototype });
  const outer = running;
  running = { construction, carried };
  try {
    const copy = construction.finish(construct());
    if (!isReused(copy)) for (const one of carried) restore(copy, one, builder.$definition.name);
    return copy;
  } finally {
    running = outer;
  }
}

/** Fills in the undeclared properties that the constructor has left undefined. */
export function carryUndeclared(copy: Untyped, { self, undeclared }: Original): void {
  if (isReused(copy) || Object.getPrototypeOf(copy) !== Object.getPrototypeOf(self)) return;
  for (const [key, value] of undeclared) {
    const isMissing = copy[key] === undefined && (value !== undefined || !(key in copy));
    if (isMissing) Reflect.set(copy, key, value);
  }
}
