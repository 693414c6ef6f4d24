import type { Problem, Step } from "./problems.js";

const MOST_LEVELS = 200;
export const MOST_PROBLEMS = 100;

/** What a reader gives for a value that has a problem. */
export const FAILED = /* @__PURE__ */ Symbol("failed");

/** Thrown to end a reading at one of its limits. */
const STOP = /* @__PURE__ */ Symbol("stop");

/** Checks one value, and makes a new one from it. `depth` is the length of the value's path. */
export type Reader = (value: unknown, reading: Reading, depth: number) => unknown;

function hasEnumerableKey(object: object): boolean {
  for (const _ in object) return true;
  return false;
}

/** One pass over one input. */
export class Reading {
  readonly problems: Problem[] = [];
  /**
   * Whether other code has given every object a key, which must not pass for one of the input's.
   */
  readonly isPrototypePolluted = hasEnumerableKey({});
  /** The steps to the value being read, and stale ones past its depth. */
  private readonly path: Step[] = [];
  /** Whether a member of a union is being tried, so that a failure is no problem yet. */
  private isTrial = false;
  private outcomes: Map<Reader, Map<unknown, unknown>> | undefined = undefined;

  /** Reads a whole input. The result counts only if there are no `problems`. */
  read(reader: Reader, input: unknown): unknown {
    try {
      return reader(input, this, 0);
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
      return FAILED;
    }
  }

  /** Reads a part of the value at `depth`. */
  part(reader: Reader, value: unknown, depth: number, step: Step): unknown {
    this.path[depth] = step;
    return reader(value, this, depth + 1);
  }

  /** Called before the parts of an array or object are read. A cycle ends here too. */
  open(depth: number): void {
    if (depth < MOST_LEVELS) return;
    const text = `is nested more than ${MOST_LEVELS} levels deep`;
    this.problems.push({ path: this.path.slice(0, 1), text });
    throw STOP;
  }

  /** Reports the value at `depth`. */
  fail(depth: number, text: string, details?: Partial<Problem>): typeof FAILED {
    if (this.isTrial) return FAILED;
    this.problems.push({ path: this.path.slice(0, depth), text, ...details });
    if (this.problems.length === MOST_PROBLEMS) throw STOP;
    return FAILED;
  }

  /** Reports a part of the value at `depth`. */
  failAt(depth: number, step: Step, text: string, details?: Partial<Problem>): typeof FAILED {
    this.path[depth] = step;
    return this.fail(depth + 1, text, details);
  }

  missing(depth: number, step: Step): typeof FAILED {
    return this.failAt(depth, step, "is required", { isMissing: true });
  }

  /** Reads without reporting. */
  attempt(reader: Reader, value: unknown, depth: number): unknown {
    const { isTrial } = this;
    this.isTrial = true;
    const result = reader(value, this, depth);
    this.isTrial = isTrial;
    return result;
  }

  /**
   * The members of a union may share parts. Reading each part once with each reader keeps nested
   * unions from taking exponential time.
   */
  once(reader: Reader, value: unknown, depth: number): unknown {
    if (!this.isTrial || typeof value !== "object") return reader(value, this, depth);
    this.outcomes ??= new Map();
    const outcomes = this.outcomes.get(reader) ?? new Map<unknown, unknown>();
    this.outcomes.set(reader, outcomes);
    if (!outcomes.has(value)) outcomes.set(value, reader(value, this, depth));
    return outcomes.get(value);
  }
}
