import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { type Files, ROOT, writeFiles } from "../files";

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
