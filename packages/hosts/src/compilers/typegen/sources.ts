import { dirname, resolve } from "node:path";
import { isInPackage, pathKey } from "../../shared/project/paths.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { readSource } from "../../shared/project/source-text.js";
import type { ProjectConfig } from "../../shared/tsconfig/index.js";

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;

/** Imports with the same key mean the same file, so that each is resolved once. */
function importKey(specifier: string, importer: string): string {
  if (specifier.startsWith(".")) return resolve(dirname(importer), specifier);
  // These depend on the nearest package.json.
  return specifier.startsWith("#") ? `${dirname(importer)}\0${specifier}` : specifier;
}

/**
 * The text of a project's sources, by path: the selected files and those that they import, as a
 * tsconfig that names only its entry point needs. Imports stop at packages and at other projects.
 */
export function readSources(
  config: ProjectConfig,
  selected: readonly string[],
  others: readonly ProjectConfig[],
): Map<string, string> {
  // An import may spell a file's name in another case than the disk does.
  const paths = new Map(selected.filter(isTypeScriptSource).map((path) => [pathKey(path), path]));
  const followed = new Set<string>();

  const follow = (specifier: string, importer: string): void => {
    const key = importKey(specifier, importer);
    if (followed.has(key)) return;
    followed.add(key);
    const target = config.resolveModule(specifier, importer);
    if (!target || target.isPackage || isInPackage(target.path)) return;
    const { path } = target;
    if (!isTypeScriptSource(path) || paths.has(pathKey(path))) return;
    if (!others.some((other) => other.includes(path))) paths.set(pathKey(path), path);
  };

  const sources = new Map<string, string>();
  for (const path of paths.values()) {
    const text = readSource(path);
    sources.set(path, text);
    for (const [, specifier = ""] of text.matchAll(SPECIFIER)) follow(specifier, path);
  }
  return sources;
}
