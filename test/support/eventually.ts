import { setTimeout } from "node:timers/promises";

/** Repeats the assertions until they hold, for a program that gives no sign of being done. */
export async function eventually(
  assertions: () => unknown,
  { patienceMs = 30_000, pauseMs = 50 } = {},
) {
  for (const deadline = Date.now() + patienceMs; ; await setTimeout(pauseMs)) {
    try {
      return await assertions();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
