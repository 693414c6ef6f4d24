// Tries a sample's builder with every subset of its values, and says which laws it breaks.
/* eslint-disable @typescript-eslint/no-explicit-any -- the classes are made at run time */
import { isDeepStrictEqual } from "node:util";
import type { Loaded } from "./batch";
import type { Input } from "./draft";
import type { Sample } from "./source";

export type Values = Record<string, string>;

/** What was seen of one subset of the values. */
export interface Trial {
  calls: [setter: string, value: string][];
  /** Whether `new` takes these values and leaves no promised property undefined. */
  isComplete: boolean;
  built: any;
}

export interface Verdict {
  faults: string[];
  trials: Trial[];
}

/** Spaces and a capital, so that tidying shows. */
const valueFor = (name: string, round = 1) => ` V${round}${name} `;

function subsets<Item>(items: Item[]): Item[][] {
  return items.reduce<Item[][]>(
    (all, item) => all.flatMap((some) => [some, [...some, item]]),
    [[]],
  );
}

export function attempt(action: () => any) {
  try {
    return action();
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** Without the serial number, which no two instances share, and without undefined keys. */
export function stateOf(instance: any) {
  if (instance instanceof Error) return `thrown: ${instance.message}`;
  const sorted = (_key: string, value: any) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  return JSON.stringify([instance.view().all, { ...instance, serial: undefined }], sorted);
}

export const breaksPromise = (instance: any) => instance.view().promised.includes(undefined);

export const applied = (builder: any, calls: Trial["calls"]) =>
  calls.reduce((next, [setter, value]) => next[setter](value), builder);

export function copyFault(original: any) {
  const before = stateOf(original);
  const copy = attempt(() => original.toBuilder().build());
  if (stateOf(original) !== before) return `law 3: copying changes ${before}`;
  if (copy instanceof Error) return `law 3: ${copy.message}`;
  const isEqual =
    Object.getPrototypeOf(copy) === Object.getPrototypeOf(original) &&
    copy.serial === original.serial &&
    stateOf(copy) === stateOf(original) &&
    isDeepStrictEqual(Object.keys(copy).sort(), Object.keys(original).sort());
  if (isEqual) return undefined;
  const described = (one: any) => `${stateOf(one)} with the keys ${Object.keys(one)}`;
  return `law 3: ${described(original)} is copied as ${described(copy)}`;
}

class Judge {
  faults = new Set<string>();
  Class: any;
  setters = new Map<Input, string>();

  constructor(private readonly loaded: Loaded<Sample>) {
    this.Class = loaded.exports[loaded.sample.name];
    const builder = this.Class.builder();
    for (const input of loaded.sample.inputs) {
      const setter = input.setters.find((name) => name in builder);
      if (setter) this.setters.set(input, setter);
      else if (!input.mayLackSetter) this.note(`no setter for ${input.name}`);
    }
  }

  note(fault: string | undefined) {
    if (fault) this.faults.add(fault);
  }

  reference(given: Values, Class = this.Class) {
    const made = Class.reference(given);
    if (given.extra) made.extra = given.extra;
    return made;
  }

  tryValues(inputs: Input[]): Trial {
    const given = Object.fromEntries(inputs.map(({ name }) => [name, valueFor(name)]));
    const calls = inputs.map((input): [string, string] => [
      this.setters.get(input)!,
      given[input.name],
    ]);
    const built = attempt(() => applied(this.Class.builder(), calls).build());
    const missing = this.loaded.sample.inputs.filter((one) => !inputs.includes(one));
    const expected = !missing.some(({ isRequired }) => isRequired) && this.reference(given);
    const isDemanded = built instanceof Error && missing.some((one) => one.mayBeDemanded);
    const isComplete = expected && !breaksPromise(expected) && !isDemanded;
    const names = `[${Object.keys(given)}]`;
    if (isComplete && stateOf(built) !== stateOf(expected)) {
      this.note(`law 1: ${names} gives ${stateOf(built)}, but new gives ${stateOf(expected)}`);
    } else if (isComplete) {
      this.tryCopies(built, given);
    } else if (!(built instanceof Error) && breaksPromise(built)) {
      this.note(`law 2: ${names} gives ${stateOf(built)}`);
    }
    return { calls, isComplete, built };
  }

  tryCopies(built: any, given: Values) {
    this.note(copyFault(built));
    for (const [{ name }, setter] of this.setters) {
      const value = valueFor(name, 2);
      const changed = attempt(() => built.toBuilder()[setter](value).build());
      const expected = this.reference({ ...given, [name]: value });
      if (stateOf(changed) === stateOf(expected)) continue;
      this.note(`law 1: a copy with ${name} is ${stateOf(changed)}, not ${stateOf(expected)}`);
    }
    const used = Object.assign(this.reference(given), { rowId: 7 });
    used.clear();
    this.note(copyFault(used));
    const { exports, sample } = this.loaded;
    if (!sample.plainChild) return;
    const Child = exports[sample.plainChild];
    const child = Child.length === 1 ? new Child(given) : this.reference(given, Child);
    const isSound = !breaksPromise(child);
    if (isSound) this.note(copyFault(Object.assign(child, { extra: "changed" })));
  }

  /** A setter that stands for no input has nowhere to put its value, unless it is deprecated. */
  tryOtherSetters(all: Trial["calls"]) {
    const known = [...this.setters.values()];
    for (const { name, setter = name, retired } of this.Class.builder().$definition.fields) {
      if (retired || known.includes(setter) || name === "events") continue;
      const calls: Trial["calls"] = [...all, [setter, valueFor("other")]];
      const state = stateOf(attempt(() => applied(this.Class.builder(), calls).build()));
      if (!state.includes("V1other")) this.note(`law 1: ${setter}() is lost in ${state}`);
    }
  }
}

export function judge(loaded: Loaded<Sample>): Verdict {
  const court = new Judge(loaded);
  const trials = subsets([...court.setters.keys()]).map((inputs) => court.tryValues(inputs));
  court.tryOtherSetters(trials.at(-1)!.calls);
  return { faults: [...court.faults], trials };
}
