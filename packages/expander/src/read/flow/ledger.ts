// What the tracer has seen so far.
import type * as ts from "typescript";
import { type Input, isSameInput, type Origin, type Spread, type Write } from "../../model/flow.js";
import type { Condition } from "./conditions.js";
import { either } from "./origins.js";

/** How control comes to a write. */
export interface Place {
  readonly route: Write["route"];
  readonly conditions: readonly Condition[];
}

/** Whether the tested value is the first input of the other, or the object that holds it. */
function implies({ inputs: [input] }: Origin, { inputs: [tested] }: Origin): boolean {
  if (!input) return false;
  const isKey = input.key !== undefined;
  return (
    isSameInput(tested, input) || (isKey && isSameInput(tested, { parameter: input.parameter! }))
  );
}

export class Ledger {
  readonly writes: Write[] = [];
  readonly spreads: Spread[] = [];
  readonly reads: Input[] = [];
  readonly forwarded: Origin[] = [];
  readonly results = new Map<string, Origin>();
  isOpen = false;
  #order = 0;

  record(property: string, origin: Origin, { route, conditions }: Place): void {
    const uncertain = conditions.filter((tested) => !tested?.isFilled);
    const isGuarded = uncertain.length > 0;
    const isIfGiven = uncertain.every((tested) => tested && implies(origin, tested));
    const order = this.#order++;
    this.writes.push({ ...origin, property, route, isGuarded, isIfGiven, order });
    const before = this.results.get(property);
    this.results.set(property, before && isGuarded ? either(before, origin) : origin);
  }

  spread(parameter: number | undefined, node: ts.Node): void {
    if (parameter !== undefined) this.spreads.push({ parameter, node, order: this.#order++ });
  }
}
