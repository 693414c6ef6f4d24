import { setTimeout } from "node:timers/promises";

const PATIENCE_MS = 60_000;

/** Repeats the assertions until they hold, for a program that gives no sign of being done. */
export async function eventually(assertions: () => unknown) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await assertions();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(200);
    }
  }
}
