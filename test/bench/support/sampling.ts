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
