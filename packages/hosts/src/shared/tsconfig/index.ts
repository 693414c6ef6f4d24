import { dirname, join, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import type { TsConfigJson } from "get-tsconfig";
import type ts from "typescript";
import { isFile } from "../project/disk.js";
import { displayPath } from "../project/format.js";
import { type ResolvedModule, resolveModule } from "./module-resolution.js";
import { findUp } from "../project/paths.js";
import { expandOptionsFor, findEntry } from "../project/settings.js";
import { fileMatcher, listFiles } from "./files.js";
import { ConfigHost, type Overlay } from "./host.js";
import { optionsAsJson, readTsconfig } from "./reader.js";

/** A tsconfig as it was when it was loaded. Paths are absolute, except in `compilerOptions`. */
export interface ProjectConfig {
  readonly path: string;
  /** As JSON, with `extends` applied and no defaults. Paths start from the tsconfig's folder. */
  readonly compilerOptions: TsConfigJson.CompilerOptions;
  /** The same, as the compiler holds them. */
  readonly options: ts.CompilerOptions;
  /** Buildwright's entry in `plugins`. */
  readonly entry: Record<string, unknown> | undefined;
  readonly expandOptions: ExpandOptions;
  /** Every file that was read, for watching. From `findConfig`, also those that led to this one. */
  readonly configFiles: readonly string[];
  /** The tsconfig files of the referenced projects. */
  readonly references: readonly string[];
  /** Whether it has no sources of its own and only lists other projects. */
  readonly isSolution: boolean;
  /** Whether `files`, `include` and `exclude` select the file, which need not exist. */
  includes(fileName: string): boolean;
  /** The selected files that are on disk now, sorted. */
  fileNames(): string[];
  /** The file with the code that an import means to tsc, or its types under the condition `types`. */
  resolveModule(
    specifier: string,
    importer: string,
    conditions?: readonly string[],
  ): ResolvedModule | undefined;
}

const loaded = new Map<string, { readonly config: ProjectConfig; readonly host: ConfigHost }>();

function readConfig(path: string, host: ConfigHost): ProjectConfig {
  const directory = dirname(path);
  const parsed = readTsconfig(path, host);
  const compilerOptions = optionsAsJson(parsed.options, directory);
  const references = parsed.references.map((reference) =>
    reference.endsWith(".json") ? reference : join(reference, "tsconfig.json"),
  );
  const { validatedFilesSpec, validatedIncludeSpecs } = parsed.specs;
  const selectsNothing = !validatedFilesSpec?.length && !validatedIncludeSpecs?.length;
  return {
    path,
    compilerOptions,
    options: parsed.options,
    entry: findEntry(compilerOptions),
    expandOptions: expandOptionsFor(compilerOptions, path),
    configFiles: parsed.files,
    references,
    isSolution: references.length > 0 && selectsNothing,
    includes: fileMatcher(directory, parsed),
    fileNames: () => listFiles(directory, parsed),
    resolveModule: (specifier, importer, conditions) =>
      resolveModule(specifier, importer, parsed.options, conditions),
  };
}

/**
 * Reads a tsconfig file, or the tsconfig.json of a folder, as tsc does. It is read again only when
 * it or a file that it extends has changed, or with an overlay.
 */
export function loadConfig(configPath: string, overlay?: Overlay): ProjectConfig {
  const candidates = [resolve(configPath), resolve(configPath, "tsconfig.json")];
  const path = candidates.find((file) => overlay?.(file) !== undefined || isFile(file));
  if (path === undefined) throw new Error(`There is no tsconfig at ${displayPath(configPath)}.`);
  if (overlay) return readConfig(path, new ConfigHost(overlay));
  const known = loaded.get(path);
  if (known?.host.isCurrent()) return known.config;
  const host = new ConfigHost();
  const config = readConfig(path, host);
  loaded.set(path, { config, host });
  return config;
}

/** The project, then each that it references, directly or not, once. They are read on demand. */
export function* withReferences(
  config: ProjectConfig,
  seen = new Set<string>(),
  overlay?: Overlay,
): Generator<ProjectConfig> {
  seen.add(config.path);
  yield config;
  for (const path of config.references) {
    if (seen.has(path)) continue;
    if (overlay?.(path) === undefined && !isFile(path)) {
      throw new Error(
        `${displayPath(config.path)}: "references" names ${displayPath(path)}, which does not exist.`,
      );
    }
    yield* withReferences(loadConfig(path, overlay), seen, overlay);
  }
}

/** The path of the tsconfig.json in the folder, or else the nearest above it. */
export function nearestConfigPath(directory: string): string | undefined {
  return findUp(directory, "tsconfig.json", isFile);
}

/**
 * The project of a source file: the nearest tsconfig.json, or the one among its references that
 * includes the file. A file that none includes, such as a test, gets the nearest; of a solution,
 * the first project with an entry.
 */
export function findConfig(fileName: string): ProjectConfig | undefined {
  const path = nearestConfigPath(dirname(fileName));
  if (path === undefined) return undefined;
  const nearest = loadConfig(path);
  const visited: ProjectConfig[] = [];
  const found = (config: ProjectConfig): ProjectConfig => ({
    ...config,
    configFiles: [...new Set(visited.flatMap(({ configFiles }) => configFiles))],
  });
  for (const config of withReferences(nearest)) {
    visited.push(config);
    if (config.includes(fileName)) return found(config);
  }
  return found((nearest.isSolution && visited.find(({ entry }) => entry)) || nearest);
}
