import { isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { resolveModule } from "../../shared/tsconfig/module-resolution.js";
import { isInPackage } from "../../shared/project/paths.js";
import { findConfig, type ProjectConfig } from "../../shared/tsconfig/index.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";
import { isRelative, sourceSpecifier } from "../../shared/one-file/specifiers.js";

/** The file that an import means to tsc. */
export interface Target {
  readonly path: string;
  /** Whether Node's own resolution comes first, and this path is used only if that fails. */
  readonly isFallback: boolean;
}

const configs = new Map<string, ProjectConfig | undefined>();
const targets = new Map<string, Target>();

function configOf(importer: string): ProjectConfig | undefined {
  if (!configs.has(importer)) {
    configs.set(importer, isInPackage(importer) ? undefined : findConfig(importer));
  }
  return configs.get(importer);
}

/** Whether the file is a package's JavaScript, ours included, which tsc has no say in. */
function isForeign(importer: string): boolean {
  if (TYPESCRIPT_FILE.test(importer)) return false;
  return isInPackage(importer) || dirname(importer) === __dirname;
}

/** A tool or the command line may name a source by the file that it compiles to. */
function missingFile(path: string): Target | undefined {
  const source = sourceSpecifier(`./${basename(path)}`, dirname(path));
  return source ? { path: resolve(dirname(path), source), isFallback: true } : undefined;
}

function askCompiler(
  specifier: string,
  importer: string,
  conditions: readonly string[],
): Target | undefined {
  const config = configOf(importer);
  const found = config
    ? config.resolveModule(specifier, importer, conditions)
    : resolveModule(specifier, importer, {}, conditions);
  if (found === undefined) return undefined;
  const { path, isPackage } = found;
  const isPath = isRelative(specifier) || isAbsolute(specifier);
  const isSource = TYPESCRIPT_FILE.test(path) && (!isInPackage(path) || isRelative(specifier));
  const isAlias = !isPath && !isPackage && !specifier.startsWith("#");
  // Among JavaScript files and packages Node knows best what runs.
  return { path, isFallback: !isSource && !isAlias };
}

/**
 * @param specifier a path in place of a file URL, and without a query
 * @param importer absent for the program's entry
 */
export function findTarget(
  specifier: string,
  importer: string | undefined,
  conditions: readonly string[],
): Target | undefined {
  if (isBuiltin(specifier)) return undefined;
  if (importer === undefined || isForeign(importer)) {
    return isAbsolute(specifier) ? missingFile(specifier) : undefined;
  }
  const key = [configOf(importer)?.path, dirname(importer), specifier, ...conditions].join("\0");
  const target = targets.get(key) ?? askCompiler(specifier, importer, conditions);
  if (target) targets.set(key, target);
  return target;
}
