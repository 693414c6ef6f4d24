import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import { createFilesMatcher, type TsConfigJson, type TsConfigJsonResolved } from "get-tsconfig";
import { displayPath } from "./format.js";
import { findUp } from "./paths.js";
import { expandOptionsFor, findEntry } from "./settings.js";
import { readTsconfig } from "./tsconfig-reader.js";

/** A tsconfig as it was on disk when it was loaded. Paths are absolute, except in `compilerOptions`. */
export interface ProjectConfig {
  readonly path: string;
  /** As written, with `extends` applied and no defaults. Its paths start from the tsconfig's folder. */
  readonly compilerOptions: TsConfigJson.CompilerOptions;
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
}

const CASE_SENSITIVE = process.platform !== "win32" && process.platform !== "darwin";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function* walk(
  directory: string,
  enters: (name: string) => boolean,
  seen: Set<string>,
): Generator<string> {
  const real = realpathSync(directory);
  if (seen.has(real)) return;
  seen.add(real);
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    const path = join(directory, entry.name);
    if (entry.isSymbolicLink() && !existsSync(path)) continue;
    if (!(entry.isSymbolicLink() ? statSync(path) : entry).isDirectory()) yield path;
    else if (enters(entry.name)) yield* walk(path, enters, seen);
  }
}

/** The files below the part of an `include` pattern that has no wildcard. */
function candidates(directory: string, pattern: string): string[] {
  const parts = pattern.split("/");
  const wildcard = parts.findIndex((part) => /[*?]/.test(part));
  const base = resolve(directory, (wildcard < 0 ? parts : parts.slice(0, wildcard)).join("/"));
  if (isFile(base)) return [base];
  const rest = wildcard < 0 ? [] : parts.slice(wildcard);
  // Wildcards pass over hidden folders and packages, unless the pattern names them.
  const enters = (name: string): boolean =>
    rest.includes(name) ||
    (name.startsWith(".") ? rest.some((part) => part.startsWith(".")) : name !== "node_modules");
  return existsSync(base) ? [...walk(base, enters, new Set())] : [];
}

function listFiles(directory: string, { files, include }: TsConfigJsonResolved): string[] {
  const named = (files ?? []).map((file) => resolve(directory, file)).filter(isFile);
  const matched = (include ?? (files ? [] : ["."])).flatMap((pattern) =>
    candidates(directory, pattern),
  );
  return [...new Set([...named, ...matched])].sort();
}

/** Reads a tsconfig file, or the tsconfig.json of a folder, as tsc does. Nothing is cached. */
export function loadConfig(configPath: string): ProjectConfig {
  const path = [resolve(configPath), resolve(configPath, "tsconfig.json")].find(isFile);
  if (path === undefined) throw new Error(`There is no tsconfig at ${displayPath(configPath)}.`);
  const directory = dirname(path);
  const { config, files } = readTsconfig(path);
  const compilerOptions = config.compilerOptions ?? {};
  const references = (config.references ?? []).map((project) =>
    resolve(directory, project.path, project.path.endsWith(".json") ? "" : "tsconfig.json"),
  );
  const matches = createFilesMatcher({ config, path }, CASE_SENSITIVE);
  const includes = (fileName: string): boolean => matches(resolve(fileName)) !== undefined;
  return {
    path,
    compilerOptions,
    entry: findEntry(compilerOptions),
    expandOptions: expandOptionsFor(compilerOptions, path),
    configFiles: files,
    references,
    isSolution:
      references.length > 0 &&
      (config.files ?? config.include)?.length === 0 &&
      !config.include?.length,
    includes,
    fileNames: () => listFiles(directory, config).filter(includes),
  };
}

/** The project, then every project it references, directly or not, each once. They are read as they are asked for. */
export function* withReferences(
  config: ProjectConfig,
  seen = new Set<string>(),
): Generator<ProjectConfig> {
  seen.add(config.path);
  yield config;
  for (const path of config.references) {
    if (seen.has(path)) continue;
    if (!isFile(path))
      throw new Error(
        `${displayPath(config.path)}: "references" names ${displayPath(path)}, which does not exist.`,
      );
    yield* withReferences(loadConfig(path), seen);
  }
}

/** The path of the tsconfig.json in the folder, or else the nearest above it. */
export function nearestConfigPath(directory: string): string | undefined {
  return findUp(directory, "tsconfig.json", isFile);
}

/**
 * The project of a source file: the nearest tsconfig.json, or the one among its references that includes the file.
 * A file that none includes, such as a test, gets the nearest; of a solution, the first project with an entry.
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
