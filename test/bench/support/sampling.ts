import assert from "node:assert/strict";

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return mean([sorted[Math.floor(middle)]!, sorted[Math.ceil(middle)]!]);
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  const entries = Object.entries(record).map(([key, value]) => [key, change(value, key)]);
  return Object.fromEntries(entries);
}

/**
 * Takes turns between the contenders, so that a slow spell of the machine hits them all. Every
 * other round goes backwards, so that none always follows the same one.
 */
export async function alternate<Sample>(
  rounds: number,
  contenders: Record<string, () => Sample | Promise<Sample>>,
): Promise<Record<string, Sample[]>> {
  const samples = mapValues(contenders, (): Sample[] => []);
  const turns = Object.entries(contenders);
  for (let round = 0; round < rounds; round++) {
    for (const [name, measure] of turns) samples[name].push(await measure());
    turns.reverse();
  }
  return samples;
}

/** The median of one figure in each contender's samples. */
export function medians<Figure extends string>(
  samples: Record<string, Record<NoInfer<Figure>, number>[]>,
  figure: Figure,
): Record<string, number> {
  return mapValues(samples, (runs) => median(runs.map((run) => run[figure])));
}

/** Times are comparable only if every contender did the same work. */
export function assertSameResults(samples: Record<string, { result: unknown }[]>): void {
  const [[first]] = Object.values(samples);
  assert.ok(first.result, "The first contender gave no result.");
  for (const runs of Object.values(samples)) {
    for (const { result } of runs) assert.deepEqual(result, first.result);
  }
}
