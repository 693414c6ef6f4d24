import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createPathsMatcher } from "get-tsconfig";
import { isTypeScriptSource } from "../common/source-names.js";
import { readSource } from "../common/source-text.js";
import type { ProjectConfig } from "../common/tsconfig.js";

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;

function findSource(path: string): string | undefined {
  const typed = path.replace(/\.([cm]?)jsx?$/, ".$1ts");
  const candidates = [
    typed,
    `${typed}x`,
    `${path}.ts`,
    `${path}.tsx`,
    resolve(path, "index.ts"),
    resolve(path, "index.tsx"),
  ];
  return candidates.find(
    (candidate) =>
      isTypeScriptSource(candidate) && existsSync(candidate) && statSync(candidate).isFile(),
  );
}

/**
 * The text of a project's sources, by path: the selected files, and those they import by a relative path or through
 * `paths`, as a tsconfig that names only its entry point needs. Imports stop at the files of other projects.
 */
export function readSources(
  config: ProjectConfig,
  selected: readonly string[],
  others: readonly ProjectConfig[],
): Map<string, string> {
  const aliases = createPathsMatcher({
    path: config.path,
    config: { compilerOptions: config.compilerOptions },
  });
  const paths = new Set(selected.filter(isTypeScriptSource));
  const sources = new Map<string, string>();
  for (const path of paths) {
    const text = readSource(path);
    sources.set(path, text);
    for (const [, specifier = ""] of text.matchAll(SPECIFIER)) {
      const targets = specifier.startsWith(".")
        ? [resolve(dirname(path), specifier)]
        : (aliases?.(specifier) ?? []);
      const imported = targets.map((target) => findSource(resolve(target))).find(Boolean);
      if (
        imported &&
        !paths.has(imported) &&
        !/[\\/]node_modules[\\/]/.test(imported) &&
        !others.some((other) => other.includes(imported))
      )
        paths.add(imported);
    }
  }
  return sources;
}
