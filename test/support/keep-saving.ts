/**
 * Saves now, and again every `everyMs` until `seen` settles.
 * A watcher can say that it is watching a moment before it is, and so miss the first save.
 */
export function keepSaving<T>(save: () => unknown, everyMs: number, seen: () => Promise<T>) {
  save();
  const timer = setInterval(save, everyMs);
  return seen().finally(() => clearInterval(timer));
}
