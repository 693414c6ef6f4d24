import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../../..");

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

/**
 * A new folder with these files, which lasts until the test file ends. The packages of
 * test/package.json, such as zod, resolve from it.
 */
export function temporaryFolder(files: Files = {}) {
  const directory = mkdtempSync(join(globalThis.sourceTests.scratch, "project-"));
  writeFiles(directory, files);
  return directory;
}

/** The texts in a folder of test/fixtures, by relative path with `prefix` before it. */
export function fixtures(folder: string, prefix = ""): Record<string, string> {
  const directory = join(ROOT, "test/fixtures", folder);
  const paths = readdirSync(directory, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths
      .sort()
      .map((path) => [
        prefix + relative(directory, path).replaceAll("\\", "/"),
        readFileSync(path, "utf8"),
      ]),
  );
}
