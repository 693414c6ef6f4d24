import type { Group } from "../model/options.js";
import { findField, type Target } from "../model/target.js";

/**
 * The search is exponential at worst; past this many steps the rules are given the benefit of the
 * doubt.
 */
const MOST_STEPS = 20_000;

interface Constraint {
  readonly keys: readonly string[];
  /** Whether it can still hold, given which of its fields are set, unset or open. */
  readonly allows: (states: (boolean | undefined)[]) => boolean;
}

const count = (states: unknown[], state: unknown): number =>
  states.filter((other) => other === state).length;

const ALLOWS: Record<Group["kind"], Constraint["allows"]> = {
  oneOf: (states) => count(states, true) <= 1 && count(states, false) < states.length,
  anyOf: (states) => count(states, false) < states.length,
  allOrNone: (states) => count(states, true) === 0 || count(states, false) === 0,
};

/**
 * Whether some choice of fields meets these groups, the required fields and `@Builder.After`
 * together.
 */
export function canBeMet(target: Target, groups: readonly Group[]): boolean {
  const keyOf = ({ value }: { value: string }): string => findField(target, value)?.key ?? value;
  const constraints: Constraint[] = [
    ...groups.map(({ kind, fields }) => ({
      keys: [...new Set(fields.map(keyOf))],
      allows: ALLOWS[kind],
    })),
    ...target.fields.flatMap(({ key, annotations }) =>
      annotations.after.map((earlier): Constraint => ({
        keys: [key, keyOf(earlier)],
        allows: ([later, first]) => !later || first !== false,
      })),
    ),
  ];
  const states = new Map(
    target.fields.filter(({ required }) => required).map(({ key }) => [key, true]),
  );
  const open = [...new Set(constraints.flatMap(({ keys }) => keys))].filter(
    (key) => !states.has(key),
  );
  let steps = 0;
  const search = (index: number): boolean => {
    if ((steps += constraints.length) > MOST_STEPS) return true;
    if (!constraints.every(({ keys, allows }) => allows(keys.map((key) => states.get(key))))) {
      return false;
    }
    const key = open[index];
    if (key === undefined) return true;
    const found = [false, true].some((state) => states.set(key, state) && search(index + 1));
    states.delete(key);
    return found;
  };
  return search(0);
}
