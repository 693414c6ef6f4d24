// The programs in this folder are copied into a project, compiled there and run one to a process.

const WARM_UP_CALLS = 500;
const BATCH_MS = 6;
const BATCHES = 9;

/** Results stay alive here for a while, or the engine would not have to make them. */
export const kept: unknown[] = new Array(1024);

type Make = (index: number) => unknown;

function millisecondsPerCall(make: Make, calls: number): number {
  const start = performance.now();
  for (let index = 0; index < calls; index++) kept[index & 1023] = make(index);
  return (performance.now() - start) / calls;
}

/**
 * Gives the best time of a call. It goes by CPU time, which a busy machine does not use up before
 * the optimizer has run, and in short batches, so that the loop is optimized as a whole.
 */
function warmUp(make: Make, milliseconds: number): number {
  const start = process.cpuUsage();
  let fastest = Infinity;
  while (process.cpuUsage(start).user < milliseconds * 1000) {
    fastest = Math.min(fastest, millisecondsPerCall(make, WARM_UP_CALLS));
  }
  return fastest;
}

/** Keeps a date apart from its text. */
function markDates(this: Record<string, unknown>, key: string, value: unknown): unknown {
  return this[key] instanceof Date ? { date: value } : value;
}

/** Prints the median time of a call, and the first call's result for comparison. */
export function time(make: Make, warmUpMilliseconds = 400): void {
  const result = make(1);

  const calls = Math.ceil(BATCH_MS / warmUp(make, warmUpMilliseconds));
  const batches = Array.from({ length: BATCHES }, () => millisecondsPerCall(make, calls));
  const nanoseconds = batches.sort((a, b) => a - b)[BATCHES >> 1] * 1e6;
  console.log(JSON.stringify({ nanoseconds, result }, markDates));
}
