import { createRequire } from "node:module";
import type ts from "typescript";

/** `files`, `include` and `exclude`, with `extends`, defaults and `${configDir}` applied. */
export interface FileSpecs {
  readonly validatedFilesSpec: readonly string[] | undefined;
  readonly validatedIncludeSpecs: readonly string[] | undefined;
  readonly validatedExcludeSpecs: readonly string[] | undefined;
}

export interface OptionDeclaration {
  readonly name: string;
  /** A map holds the spellings of an enum. */
  readonly type: string | ReadonlyMap<string, unknown>;
  readonly isFilePath?: boolean;
  readonly element?: OptionDeclaration;
}

export interface FolderEntries {
  readonly files: string[];
  readonly directories: string[];
}

type PublicPart = Pick<
  typeof ts,
  | "flattenDiagnosticMessageText"
  | "parseJsonSourceFileConfigFileContent"
  | "parseJsonText"
  | "resolveModuleName"
>;

/** What `entry.ts` exports. The members declared here are internal to the bundled version. */
export interface ConfigCompiler extends PublicPart {
  readonly optionDeclarations: readonly OptionDeclaration[];
  getFileMatcherPatterns(
    directory: string,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    isCaseSensitive: boolean,
    currentDirectory: string,
  ): { includeFilePattern: string | undefined; excludePattern: string | undefined };
  getFileNamesFromConfigSpecs(
    specs: FileSpecs,
    directory: string,
    options: ts.CompilerOptions,
    host: Pick<ts.ParseConfigHost, "readDirectory" | "useCaseSensitiveFileNames">,
  ): string[];
  matchFiles(
    directory: string,
    endings: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    isCaseSensitive: boolean,
    currentDirectory: string,
    depth: number | undefined,
    entriesOf: (directory: string) => FolderEntries,
    realpath: (path: string) => string,
  ): string[];
}

type Load = (bundle: string) => unknown;

let load: Load = (bundle) => createRequire(__filename)(`./${bundle}`);
let loaded: ConfigCompiler | undefined;

/** For a host that has a quicker way than `require`. */
export function loadConfigCompilerWith(quicker: Load): void {
  load = quicker;
}

export function configCompiler(): ConfigCompiler {
  loaded ??= (load("config-compiler.cjs") as { default: ConfigCompiler }).default;
  return loaded;
}
