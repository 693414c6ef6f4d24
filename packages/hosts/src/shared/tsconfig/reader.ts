import { basename, dirname, relative, resolve } from "node:path";
import type { TsConfigJson } from "get-tsconfig";
import type ts from "typescript";
import { configCompiler, type FileSpecs, type OptionDeclaration } from "./compiler/index.js";
import { withSlashes } from "../project/paths.js";
import { checkConfig, checkTexts } from "./errors.js";
import type { ConfigHost } from "./host.js";

export interface ParsedConfig {
  readonly options: ts.CompilerOptions;
  readonly specs: FileSpecs;
  /** Absolute, each a tsconfig file or its folder. */
  readonly references: readonly string[];
  /** The tsconfig and those that it extends. */
  readonly files: readonly string[];
}

/** A parsed tsconfig, with members that are internal to the bundled version. */
interface ConfigFile extends ts.TsConfigSourceFile {
  readonly parseDiagnostics: readonly ts.Diagnostic[];
  readonly configFileSpecs: FileSpecs;
}

/** Has TypeScript's own code read a tsconfig. */
export function readTsconfig(path: string, host: ConfigHost): ParsedConfig {
  const compiler = configCompiler();
  const name = withSlashes(path);
  const file = compiler.parseJsonText(name, host.readFile(name) ?? "") as ConfigFile;
  const configTexts = (): Map<string, string> =>
    new Map([...host.texts].filter(([read]) => basename(read) !== "package.json"));
  let parsed: ts.ParsedCommandLine;
  try {
    parsed = compiler.parseJsonSourceFileConfigFileContent(file, host, dirname(name), {}, name);
  } catch (error) {
    // TypeScript's reader crashes on some values of the wrong type, which this check names.
    checkTexts(configTexts(), true);
    throw error;
  }
  checkConfig(path, configTexts(), [...file.parseDiagnostics, ...parsed.errors]);
  return {
    options: parsed.options,
    specs: file.configFileSpecs,
    references: (parsed.projectReferences ?? []).map((reference) => resolve(reference.path)),
    files: [path, ...(file.extendedSourceFiles ?? []).map((extended) => resolve(extended))],
  };
}

function relativePath(directory: string, path: string): string {
  const fromDirectory = withSlashes(relative(directory, path));
  const isMarked = /^(?:\.\.(?:\/|$)|\/|[a-z]:)/i.test(fromDirectory);
  return isMarked ? fromDirectory : `./${fromDirectory}`;
}

function toJson(value: unknown, option: OptionDeclaration, directory: string): unknown {
  const { type, element, isFilePath } = option;
  if (element) return (value as unknown[]).map((item) => toJson(item, element, directory));
  if (typeof type !== "string") return [...type].find(([, known]) => known === value)?.[0];
  return isFilePath ? relativePath(directory, value as string) : value;
}

/** Without `baseUrl`, the targets of `paths` start from the file that has them, maybe a base. */
function rebasedPaths(options: ts.CompilerOptions, directory: string): ts.MapLike<string[]> {
  const base = options.pathsBasePath as string;
  const rebase = (target: string): string => relativePath(directory, resolve(base, target));
  const entries = Object.entries(options.paths!).map(([pattern, targets]) => {
    const strings = [targets].flat().filter((target) => typeof target === "string");
    return [pattern, strings.map(rebase)];
  });
  return Object.fromEntries(entries);
}

/** The options as one tsconfig in the folder would have them. */
export function optionsAsJson(
  options: ts.CompilerOptions,
  directory: string,
): TsConfigJson.CompilerOptions {
  const json: Record<string, unknown> = {};
  for (const option of configCompiler().optionDeclarations) {
    const value = options[option.name];
    if (value !== undefined && value !== null) json[option.name] = toJson(value, option, directory);
  }
  if (options.paths && options.baseUrl === undefined) json.paths = rebasedPaths(options, directory);
  return json;
}
