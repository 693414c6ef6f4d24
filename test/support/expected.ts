import { existsSync, readFileSync, writeFileSync } from "node:fs";

/**
 * Compares with a committed file. `UPDATE=1 npm test` rewrites the file instead; read the diff
 * before committing it.
 */
export function expectFile(path: string, actual: string) {
  if (process.env.UPDATE) writeFileSync(path, actual);
  expect(actual).toBe(existsSync(path) ? readFileSync(path, "utf8") : undefined);
}

/** Gives what a command printed, and shows it if the command failed. */
export function expectSuccess({ status, output }: { status: number | null; output: string }) {
  expect(status === 0 ? "" : `Exit code ${status}\n${output}`).toBe("");
  return output;
}
