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

const HOST: ts.ModuleResolutionHost = {
  fileExists: isFile,
  directoryExists: isDirectory,
  readFile: readSource,
  realpath: (path) => withSlashes(realPath(path)),
  useCaseSensitiveFileNames: isCaseSensitive,
};

export interface ResolvedModule {
  readonly path: string;
  /** Whether it was found in node_modules, though a link may lead out of it. */
  readonly isPackage: boolean;
}

function usesNode10({ moduleResolution, module }: ts.CompilerOptions, directory: string): boolean {
  if (moduleResolution !== undefined) return moduleResolution === NODE10;
  return module === COMMONJS && hasOldDefaults(typescriptVersion(directory));
}

/**
 * The file with the code of a module, by tsc's own resolution but never a declaration file. It
 * also takes what only a stricter mode refuses, such as a missing ending in an ES module.
 *
 * @param conditions those of the `exports` and `imports` in a package.json that apply
 */
export function resolveModule(
  specifier: string,
  importer: string,
  options: ts.CompilerOptions,
  conditions: readonly string[] = ["import", "node"],
): ResolvedModule | undefined {
  const lenient = {
    ...options,
    // Spreading leaves this one out. With it, `imports` that name an output find its source.
    configFile: options.configFile,
    customConditions: [...conditions, ...(options.customConditions ?? [])],
    noDtsResolution: true,
    resolveJsonModule: true,
    traceResolution: false,
  };
  const format = conditions.includes("require") ? COMMONJS : ESNEXT;
  const modes = usesNode10(options, dirname(importer)) ? [NODE10, BUNDLER] : [BUNDLER];
  for (const moduleResolution of modes) {
    const { resolvedModule } = configCompiler().resolveModuleName(
      specifier,
      withSlashes(importer),
      { ...lenient, moduleResolution },
      HOST,
      undefined,
      undefined,
      moduleResolution === BUNDLER ? format : undefined,
    );
    if (resolvedModule === undefined) continue;
    const { resolvedFileName, isExternalLibraryImport = false } = resolvedModule;
    return { path: resolve(resolvedFileName), isPackage: isExternalLibraryImport };
  }
  return undefined;
}
