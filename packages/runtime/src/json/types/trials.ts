// Chooses among the members of a union by trying them.
import type { Reader } from "../model.js";
import { FAILED, type Reading, type Trial } from "../reading.js";

interface Outcome {
  readonly result: unknown;
  readonly kept: number;
  readonly refusesUnknownKeys: boolean;
}

/**
 * The members of a union may share parts. Reading each part once with each reader keeps nested
 * unions from taking exponential time.
 */
class Attempts implements Trial {
  kept = 0;
  private readonly outcomes = new Map<Reader, Map<unknown, Outcome[]>>();

  once(read: Reader, value: unknown, reading: Reading): unknown {
    if (typeof value !== "object") return read(value, reading);
    const { refusesUnknownKeys } = reading;
    const known = this.outcomesOf(read, value);
    const earlier = known.find((outcome) => outcome.refusesUnknownKeys === refusesUnknownKeys);
    if (earlier) {
      this.kept += earlier.kept;
      return earlier.result === FAILED ? reading.fail("") : earlier.result;
    }
    const before = this.kept;
    const result = read(value, reading);
    known.push({ result, kept: this.kept - before, refusesUnknownKeys });
    return result;
  }

  private outcomesOf(read: Reader, value: unknown): Outcome[] {
    const byValue = this.outcomes.get(read) ?? new Map<unknown, Outcome[]>();
    const known = byValue.get(value) ?? [];
    this.outcomes.set(read, byValue.set(value, known));
    return known;
  }
}

/**
 * Of the readers that fit, takes the one that keeps the most values, inner ones included, and
 * among equals the first. So `{ a } | { a, b }` does not lose `b`.
 */
export function readFullest(
  readers: readonly Reader[],
  value: unknown,
  reading: Reading,
  complaint: string,
): unknown {
  const { trial: outer, failures } = reading;
  const trial = (reading.trial = outer ?? new Attempts());
  const keptBefore = trial.kept;
  let best: unknown = FAILED;
  let mostKept = -1;
  for (const read of readers) {
    trial.kept = 0;
    const result = read(value, reading);
    if (result === FAILED || trial.kept <= mostKept) continue;
    best = result;
    mostKept = trial.kept;
    if (typeof value !== "object") break;
  }
  trial.kept = keptBefore + mostKept;
  reading.trial = outer;
  reading.failures = failures;
  const hasStopped = reading.mostLevels === 0;
  return best === FAILED || hasStopped ? reading.fail(complaint) : best;
}
