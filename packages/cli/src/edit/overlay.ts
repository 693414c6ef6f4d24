import { resolve } from "node:path";
import { pendingFiles } from "./dry-run.js";
import { readText } from "./text-file.js";

/** In a dry run, what shows its changes to the reader of tsconfig files. */
export function overlay(): ((path: string) => string | undefined) | undefined {
  const pending = pendingFiles();
  return pending && ((path) => (pending.get(resolve(path)) ? readText(path) : undefined));
}
