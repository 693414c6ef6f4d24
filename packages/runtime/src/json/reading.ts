import type { Reader } from "./model.js";
import type { Problem, Step } from "./problems.js";

const MOST_LEVELS = 200;
export const MOST_PROBLEMS = 100;

/** What a reader gives for a value that has a problem. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol.for("buildwright.failed");

/** The state while the members of a union are tried, when a failure is no problem yet. */
export interface Trial {
  /** How many values have been read, which tells the member that keeps the most. */
  kept: number;
  /** Reads a value, unless this reader has read it before. */
  once(read: Reader, value: unknown, reading: Reading): unknown;
}

/** Other code may have given every object a key, which must not pass for one of the input's. */
function cleanPrototype(): object | undefined {
  for (const _ in {}) return undefined;
  return Object.prototype;
}

/**
 * One pass over one input.
 *
 * Valid input pays nothing for paths. A problem starts with an empty one, and each array or object
 * around it puts its own step in front as the failure comes back up.
 */
export class Reading {
  declare readonly problems: Problem[];
  /** How many values have failed, in a trial too. */
  declare failures: number;
  /** How many arrays and objects lie around the value being read. */
  declare depth: number;
  /** The limit on `depth`. It is 0 once reading has stopped, so that nothing more is opened. */
  declare mostLevels: number;
  /** The option of the innermost class being read. */
  declare refusesUnknownKeys: boolean;
  declare trial: Trial | undefined;
  /** Whether the object that is about to be opened is known to have no unknown key. */
  declare isVetted: boolean;
  /** Whether it has ended without a problem, and can be taken for another input. */
  declare isFree: boolean;
  declare private prototype: object | undefined;

  // The engine inlines assignments, and not class fields.
  constructor() {
    this.problems = [];
    this.failures = this.depth = 0;
    this.mostLevels = MOST_LEVELS;
    this.refusesUnknownKeys = this.isVetted = this.isFree = false;
    this.trial = undefined;
    this.prototype = cleanPrototype();
  }

  take(): this {
    this.isFree = false;
    this.prototype = cleanPrototype();
    return this;
  }

  /**
   * Whether generated code can read the value: `input.key` can only give an own value, and nothing
   * else needs doing. The caller reads `input.constructor` itself. That shows the engine the
   * object's shape, from which it knows the prototype without a call.
   */
  isOrdinary(input: unknown, constructor: unknown): boolean {
    return (
      constructor === Object &&
      Object.getPrototypeOf(input) === this.prototype &&
      this.depth < this.mostLevels &&
      this.trial === undefined &&
      (!this.refusesUnknownKeys || this.isVetted)
    );
  }

  /** Enters an ordinary object. Gives what `close` takes. */
  open(): number {
    this.depth++;
    this.isVetted = false;
    return this.failures;
  }

  /** Leaves that object, and says whether all its values have passed. */
  close(failures: number): boolean {
    this.depth--;
    return this.failures === failures;
  }

  /** Says whether an array or object may be entered. A cycle ends here too. */
  enter(): boolean {
    this.isVetted = false;
    if (this.depth < this.mostLevels) {
      this.depth++;
      return true;
    }
    // Only the outermost key is named, and the problem counts even in a trial.
    const text = `is nested more than ${MOST_LEVELS} levels deep`;
    if (this.mostLevels > 0) this.problems.push({ path: [], text, stepsLacking: 1 });
    this.mostLevels = 0;
    this.failures++;
    return false;
  }

  /** Leaves an array or object. Gives `result` unless a value has failed since `failures`. */
  leave(result: unknown, failures: number): unknown {
    this.depth--;
    return this.failures === failures ? result : FAILED;
  }

  /** Reports the value being read. A `path` among the details leads to a part of it. */
  fail(text: string, details?: Partial<Problem>): typeof FAILED {
    this.failures++;
    if (this.trial || this.mostLevels === 0) return FAILED;
    const count = this.problems.push({ path: [], text, stepsLacking: this.depth, ...details });
    if (count === MOST_PROBLEMS) this.mostLevels = 0;
    return FAILED;
  }

  /** Says where, in the innermost array or object, the part that has just failed stands. */
  locate(...steps: readonly Step[]): typeof FAILED {
    for (const problem of this.problems) {
      if (problem.stepsLacking !== this.depth) continue;
      problem.path = [...steps, ...problem.path];
      problem.stepsLacking--;
    }
    return FAILED;
  }

  /** Reads an item of the innermost array, or an entry of the innermost record. */
  part(read: Reader, value: unknown, step: Step): unknown {
    if (this.trial) this.trial.kept++;
    const result = read(value, this);
    return result === FAILED ? this.locate(step) : result;
  }
}
