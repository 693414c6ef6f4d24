// Finds the file with a module's types, by tsc's own resolution.
import type { Resolution } from "@buildwright/facts";
import type ts from "typescript";
import { isCaseSensitive, isDirectory, realPath } from "../project/disk.js";
import { withSlashes } from "../project/paths.js";
import { configCompiler } from "../tsconfig/compiler/index.js";
import type { ProjectConfig } from "../tsconfig/index.js";
import { inSources, sourceOf } from "./references.js";

// Members of the compiler's enums, which cannot be imported without the compiler.
const NODE10 = 2 as ts.ModuleResolutionKind.Node10;
const BUNDLER = 100 as ts.ModuleResolutionKind.Bundler;
const COMMONJS = 1 as ts.ModuleKind.CommonJS;
const ESNEXT = 99 as ts.ModuleKind.ESNext;

type Way = readonly [ts.ModuleResolutionKind, ts.ResolutionMode];

/**
 * The ways to try, in order. An import that only the project's stricter mode refuses, such as one
 * without an ending, is for the compiler to report.
 */
function waysFor({ moduleResolution }: ts.CompilerOptions): Way[] {
  const modern: Way[] = [
    [BUNDLER, ESNEXT],
    [BUNDLER, COMMONJS],
  ];
  const old: Way = [NODE10, undefined];
  return moduleResolution === NODE10 ? [old, ...modern] : [...modern, old];
}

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
    fileExists: (path) =>
      noteIfMissing(path, read(sourceOf(path, references) ?? path) !== undefined),
    directoryExists: (path) =>
      noteIfMissing(path, isDirectory(path) || inSources(path, references) !== undefined),
    readFile(path) {
      consulted.push(path);
      return read(path);
    },
    realpath: (path) => withSlashes(realPath(path)),
    useCaseSensitiveFileNames: isCaseSensitive,
  };
  const lenient = {
    ...options,
    // Spreading leaves this one out. With it, `imports` that name an output find its source.
    configFile: options.configFile,
    customConditions: ["node", ...(options.customConditions ?? [])],
    resolveJsonModule: true,
    traceResolution: false,
  };
  for (const [moduleResolution, format] of waysFor(options)) {
    const { resolvedModule: found } = configCompiler().resolveModuleName(
      specifier,
      importer,
      { ...lenient, moduleResolution },
      host,
      undefined,
      undefined,
      format,
    );
    if (!found) continue;
    const path = found.resolvedFileName;
    const readsJavaScript = (options.allowJs ?? options.checkJs) && !found.isExternalLibraryImport;
    const hasTypes = !/\.[cm]?jsx?$/.test(path) || readsJavaScript;
    if (hasTypes) return { path: withSlashes(sourceOf(path, references) ?? path), consulted };
  }
  return { path: undefined, consulted };
}
