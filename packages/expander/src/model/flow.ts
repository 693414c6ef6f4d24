// How a constructor or factory moves values from its parameters to the instance's properties.
// Setters, requiredness, copies and warnings all read this, and nothing else guesses at it.
import type * as ts from "typescript";
import { publicName } from "../names.js";

/** A parameter, one key of a parameter, or a property as it was before the constructor's body. */
export interface Input {
  readonly parameter?: number;
  readonly key?: string;
  readonly property?: string;
}

/**
 * What happens to a value on its way, from least to most.
 * - `stored`: nothing.
 * - `defaulted`: something else stands in when it is absent.
 * - `normalized`: it is copied or tidied, in a way that changes nothing the second time.
 * - `transformed`: anything else.
 */
export const PASSAGES = ["stored", "defaulted", "normalized", "transformed"] as const;
export type Passage = (typeof PASSAGES)[number];

/** Where a value comes from. */
export interface Origin {
  readonly passage: Passage;
  /** Unless it is transformed, the first is the one that passes and the rest stand in for it. */
  readonly inputs: readonly Input[];
  /** For an object literal, its properties. */
  readonly members?: ReadonlyMap<string, Origin>;
  /** Whether those are all its properties. */
  readonly isLiteral?: boolean;
  /** Whether a value of the constructor's own stands in when the inputs are absent. */
  readonly isFilled?: boolean;
}

export interface Write extends Origin {
  readonly property: string;
  /** `direct` is `this.x = ...` in the body itself, or a parameter property. */
  readonly route: "direct" | "update" | "accessor" | "call" | "parent";
  /** Whether it stands under a condition. */
  readonly isGuarded: boolean;
  /** Whether it happens whenever its first input is there, as under `if (name !== undefined)`. */
  readonly isIfGiven: boolean;
  /** Its place among the writes and spreads. */
  readonly order: number;
}

/** A parameter whose keys are all copied onto the instance, as by `Object.assign(this, values)`. */
export interface Spread {
  readonly parameter: number;
  readonly node: ts.Node;
  readonly order: number;
}

export interface Flow {
  readonly writes: readonly Write[];
  readonly spreads: readonly Spread[];
  /**
   * The properties that the body assigns on every path that completes, and does not read before.
   */
  readonly always: ReadonlySet<string>;
  /** Every key that is read from a parameter. */
  readonly reads: readonly Input[];
  /** The arguments of a `super(...)` whose constructor cannot be read, as in a compiled parent. */
  readonly forwarded: readonly Origin[];
  /** What each written property holds in the end. */
  readonly results: ReadonlyMap<string, Origin>;
  /** Whether code that is not followed may write any property. */
  readonly isOpen: boolean;
}

export const NO_FLOW: Flow = {
  writes: [],
  spreads: [],
  always: new Set(),
  reads: [],
  forwarded: [],
  results: new Map(),
  isOpen: false,
};

export function isSameInput(a: Input | undefined, b: Input): boolean {
  return (
    a !== undefined && a.parameter === b.parameter && a.key === b.key && a.property === b.property
  );
}

/** Whether the input, or a part of it, goes into the value. */
export function dependsOn({ inputs }: Pick<Origin, "inputs">, input: Input): boolean {
  const isWhole = input.parameter !== undefined && input.key === undefined;
  return inputs.some((other) =>
    isWhole ? other.parameter === input.parameter : isSameInput(other, input),
  );
}

/** Whether the value is the input, so that it can be given as that input again. */
export function passesOn({ passage, inputs }: Origin, input: Input): boolean {
  return passage !== "transformed" && isSameInput(inputs[0], input);
}

export function writesTo({ writes }: Flow, property: string): Write[] {
  return writes.filter((write) => write.property === property);
}

/** Whether the property ends up as something that was computed from the input. */
export function transforms(flow: Flow, input: Input, property: string): boolean {
  return writesTo(flow, property).some(
    (write) => dependsOn(write, input) && !passesOn(write, input),
  );
}

/** The write that leaves the input most intact in a property. Among equals, a namesake's. */
export function storageOf(flow: Flow, input: Input, name: string): Write | undefined {
  const isReachable = ({ property, route }: Write): boolean =>
    route !== "parent" || !property.startsWith("#");
  const rank = ({ passage, property }: Write): number =>
    PASSAGES.indexOf(passage) * 2 + (publicName(property) === publicName(name) ? 0 : 1);
  return flow.writes
    .filter((write) => passesOn(write, input) && isReachable(write))
    .filter(({ property }) => !transforms(flow, input, property))
    .sort((a, b) => rank(a) - rank(b))[0];
}

/** Whether the constructor has nothing to put in the property when the input is absent. */
export function leavesUndefined(flow: Flow, input: Input, property: string): boolean {
  const writes = writesTo(flow, property);
  if (flow.isOpen) return false;
  if (flow.spreads.length > 0) {
    const isOnlySource = flow.spreads.every(({ parameter }) => parameter === input.parameter);
    return isOnlySource && input.key === property && writes.length === 0;
  }
  if (writes.length === 0) return false;
  const needsInput = (write: Write): boolean =>
    dependsOn(write, input) && (write.passage === "stored" || write.isGuarded);
  if (!writes.every(needsInput)) return false;
  return !flow.always.has(property) || writes.some(({ isGuarded }) => !isGuarded);
}

/**
 * Whether the constructor has a value for the property when its first input is absent: one of its
 * own, or another input that is always there, as `url` is in `label ?? title ?? url`.
 */
export function fillsIn(
  flow: Flow,
  property: string,
  isAlwaysThere: (input: Input) => boolean,
): boolean {
  const isCertain =
    flow.always.has(property) || writesTo(flow, property).some((one) => !one.isGuarded);
  const result = flow.results.get(property);
  if (!isCertain || !result) return false;
  const standIns = result.passage === "transformed" ? [] : result.inputs.slice(1);
  return result.isFilled === true || standIns.some(isAlwaysThere);
}

/** Whether the property ends up as the input alone, whatever its initializer gave it. */
export function overwrites(flow: Flow, input: Input, property: string): boolean {
  const result = flow.results.get(property);
  const isAlone = result?.inputs.length === 1 && passesOn(result, input) && !result.isFilled;
  return isAlone && flow.always.has(property);
}

export function isSpread({ spreads }: Flow, parameter: number): boolean {
  return spreads.some((spread) => spread.parameter === parameter);
}

export function isForwarded({ forwarded }: Flow, parameter: number): boolean {
  return forwarded.some((origin) => passesOn(origin, { parameter }));
}
