import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../..");

/** Contents by relative path. An object is written as JSON. */
export type Files = Record<string, string | Buffer | object>;

export function writeFiles(directory: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(directory, name);
    const isJson = typeof content !== "string" && !Buffer.isBuffer(content);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, isJson ? JSON.stringify(content, null, 2) : content);
  }
}
