import { dirname, resolve } from "node:path";
import type ts from "typescript";
import { hasOldDefaults, typescriptVersion } from "../project/compiler-defaults.js";
import { configCompiler } from "./compiler/index.js";
import { isCaseSensitive, isDirectory, isFile, realPath } from "../project/disk.js";
import { withSlashes } from "../project/paths.js";
import { readSource } from "../project/source-text.js";

// Members of the compiler's enums, which cannot be imported without the compiler.
const NODE10 = 2 as ts.ModuleResolutionKind.Node10;
const BUNDLER = 100 as ts.ModuleResolutionKind.Bundler;
const COMMONJS = 1 as ts.ModuleKind.CommonJS;
const ESNEXT = 99 as ts.ModuleKind.ESNext;

/** A `moduleResolution`, with the format of the file that imports. */
export type Way = readonly [ts.ModuleResolutionKind, ts.ResolutionMode];

export const AS_IMPORT: Way = [BUNDLER, ESNEXT];
export const AS_REQUIRE: Way = [BUNDLER, COMMONJS];
export const AS_NODE10: Way = [NODE10, undefined];

export const DISK: ts.ModuleResolutionHost = {
  fileExists: isFile,
  directoryExists: isDirectory,
  readFile: readSource,
  realpath: (path) => withSlashes(realPath(path)),
  useCaseSensitiveFileNames: isCaseSensitive,
};

/** Has tsc's resolver try the ways in turn, with `changes` over the project's options. */
export function* resolutions(
  specifier: string,
  importer: string,
  options: ts.CompilerOptions,
  {
    ways,
    changes,
    host,
  }: { ways: readonly Way[]; changes: ts.CompilerOptions; host: ts.ModuleResolutionHost },
): Generator<ts.ResolvedModuleFull> {
  const lenient = {
    ...options,
    ...changes,
    // Spreading leaves this one out. With it, `imports` that name an output find its source.
    configFile: options.configFile,
    customConditions: [...(changes.customConditions ?? []), ...(options.customConditions ?? [])],
    resolveJsonModule: true,
    traceResolution: false,
  };
  for (const [moduleResolution, format] of ways) {
    const { resolvedModule } = configCompiler().resolveModuleName(
      specifier,
      withSlashes(importer),
      { ...lenient, moduleResolution },
      host,
      undefined,
      undefined,
      format,
    );
    if (resolvedModule) yield resolvedModule;
  }
}

export interface ResolvedModule {
  readonly path: string;
  /** Whether it was found in node_modules, though a link may lead out of it. */
  readonly isPackage: boolean;
}

export function usesNode10(
  { moduleResolution, module }: ts.CompilerOptions,
  directory: string,
): boolean {
  if (moduleResolution !== undefined) return moduleResolution === NODE10;
  return module === COMMONJS && hasOldDefaults(typescriptVersion(directory));
}

/**
 * The file with the code of a module, by tsc's own resolution but never a declaration file. It
 * also takes what only a stricter mode refuses, such as a missing ending in an ES module.
 *
 * @param conditions those of the `exports` and `imports` in a package.json that apply. With
 *   `types` among them, a declaration file is found as the compiler finds it.
 */
export function resolveModule(
  specifier: string,
  importer: string,
  options: ts.CompilerOptions,
  conditions: readonly string[] = ["import", "node"],
): ResolvedModule | undefined {
  const modern = conditions.includes("require") ? AS_REQUIRE : AS_IMPORT;
  const [found] = resolutions(specifier, importer, options, {
    ways: usesNode10(options, dirname(importer)) ? [AS_NODE10, modern] : [modern],
    changes: { customConditions: [...conditions], noDtsResolution: !conditions.includes("types") },
    host: DISK,
  });
  return (
    found && {
      path: resolve(found.resolvedFileName),
      isPackage: found.isExternalLibraryImport === true,
    }
  );
}
