// The files of a project that declare globals or add to modules. No import leads to them.
import { isTypegenFile } from "../project/typegen-files.js";
import type { ProjectConfig } from "../tsconfig/index.js";
import { readFile, type SeenFile, type Unsaved } from "./files.js";

/** A list is used for this many times as long as it took to make, which bounds its share. */
const REUSE = 10;

const lists = new Map<string, { readonly paths: string[]; readonly until: number }>();
const verdicts = new WeakMap<SeenFile, boolean>();

/** It may say yes of a file that turns out to declare nothing. */
function mayBeAmbient(file: SeenFile | undefined): boolean {
  if (!file) return false;
  if (!verdicts.has(file)) {
    const isModule = /^(import|export)\b/m.test(file.text);
    verdicts.set(file, !isModule || /\bdeclare\s+(global|module)\b/.test(file.text));
  }
  return verdicts.get(file)!;
}

export function ambientFiles(config: ProjectConfig, unsaved: Unsaved | undefined): string[] {
  const start = performance.now();
  const known = lists.get(config.path);
  if (known && start < known.until) return known.paths;
  const paths = config
    .fileNames()
    .filter((path) => /\.[cm]?tsx?$/.test(path) && !isTypegenFile(path))
    .filter((path) => mayBeAmbient(readFile(path, unsaved)));
  const end = performance.now();
  lists.set(config.path, { paths, until: end + (end - start) * REUSE });
  return paths;
}
