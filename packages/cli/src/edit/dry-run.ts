/** What a dry run would have written, by absolute path. `null` stands for a removed file. */
let pending: Map<string, Buffer | null> | undefined;

/** From now on, `text-file.ts` keeps what it is given in memory, and reads it back from there. */
export function startDryRun(): void {
  pending = new Map();
}

/** The files that a dry run has changed so far, or nothing in a real run. */
export function pendingFiles(): Map<string, Buffer | null> | undefined {
  return pending;
}
