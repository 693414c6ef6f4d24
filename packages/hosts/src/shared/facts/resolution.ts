// Finds the file with a module's types, by tsc's own resolution.
import { dirname } from "node:path";
import type { Resolution } from "@buildwright/facts";
import type ts from "typescript";
import { isDirectory } from "../project/disk.js";
import { withSlashes } from "../project/paths.js";
import type { ProjectConfig } from "../tsconfig/index.js";
import {
  AS_IMPORT,
  AS_NODE10,
  AS_REQUIRE,
  DISK,
  resolutions,
  usesNode10,
} from "../tsconfig/module-resolution.js";
import { inSources, sourceOf } from "./references.js";

export function resolveTypes(
  specifier: string,
  importer: string,
  options: ts.CompilerOptions,
  references: readonly ProjectConfig[],
  read: (path: string) => string | undefined,
): Resolution {
  const consulted: string[] = [];
  const noteIfMissing = (path: string, isThere: boolean): boolean => {
    if (!isThere) consulted.push(path);
    return isThere;
  };
  const host: ts.ModuleResolutionHost = {
    ...DISK,
    fileExists: (path) =>
      noteIfMissing(path, read(sourceOf(path, references) ?? path) !== undefined),
    directoryExists: (path) =>
      noteIfMissing(path, isDirectory(path) || inSources(path, references) !== undefined),
    readFile(path) {
      consulted.push(path);
      return read(path);
    },
  };
  // An import that only the project's stricter mode refuses, such as one without an ending, is
  // found here, and is for the compiler to report.
  const ways = usesNode10(options, dirname(importer))
    ? [AS_NODE10, AS_IMPORT, AS_REQUIRE]
    : [AS_IMPORT, AS_REQUIRE, AS_NODE10];
  const changes = { customConditions: ["node"] };
  for (const found of resolutions(specifier, importer, options, { ways, changes, host })) {
    const path = found.resolvedFileName;
    const readsJavaScript = (options.allowJs ?? options.checkJs) && !found.isExternalLibraryImport;
    const hasTypes = !/\.[cm]?jsx?$/.test(path) || readsJavaScript;
    if (hasTypes) return { path: withSlashes(sourceOf(path, references) ?? path), consulted };
  }
  return { path: undefined, consulted };
}
