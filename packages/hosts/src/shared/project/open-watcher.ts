import type { Watcher } from "./watcher.js";

/** Loads the watcher's library on first use, as most runs of a command watch nothing. */
export async function openWatcher(): Promise<Watcher> {
  const { Watcher } = await import("./watcher.js");
  return new Watcher();
}
