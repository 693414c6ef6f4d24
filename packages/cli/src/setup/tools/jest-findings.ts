import { dirname, resolve } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { ConfigModule, JSON_PREFIX, valueOf } from "../../edit/config-module.js";
import { setJson } from "../../edit/json.js";
import { editFile, isFile } from "../../edit/text-file.js";
import { doubtIn, errorIn, type Finding } from "../finding.js";
import { packageFinding } from "../install.js";
import { hasTsPatch, PATCHED_COMPILER, patchesTypeScript, tsPatchFinding } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { babelConfigs, babelExpands } from "./babel.js";
import {
  BABEL_PATTERN,
  currentTransform,
  type JestConfig,
  keyIn,
  type Transform,
  TRANSFORMER,
  TYPESCRIPT_PATTERN,
  withOption,
} from "./jest-transform.js";
import { canImportPlugin, localImports } from "./shared/plugin-list.js";

/** The transformers that ours is known to work in front of. */
const DELEGATES = ["@swc/jest", "babel-jest", "ts-jest"];

const PROBLEM = `Jest runs without the ${TRANSFORMER} transformer.`;
export const FIX = `In "transform", put the transformer that compiles TypeScript behind it:
  ${JSON.stringify(TYPESCRIPT_PATTERN)}: ["${TRANSFORMER}", { "transformer": "@swc/jest" }]
With none of your own, write "${TRANSFORMER}" alone.`;

const hasBabelConfig = (workspace: Workspace): boolean => babelConfigs(workspace).length > 0;

/** ts-jest checks types against the files on disk, where ours cannot show it the builders. */
function tsJestChecksTypes(
  file: string,
  config: JestConfig,
  options: string,
  workspace: Workspace,
): boolean {
  const globals = valueOf(config.object, "globals");
  const settings = options + (typeof globals === "object" ? config.module.source(globals) : "");
  if (/\bisolatedModules["']?\s*:\s*true|\bdiagnostics["']?\s*:\s*false/.test(settings)) {
    return false;
  }
  const named = /\btsconfig["']?\s*:\s*["'](?:<rootDir>\/)?([^"']+)/.exec(settings)?.[1];
  const path = named ? resolve(dirname(file), named) : workspace.configPath;
  const followsTsconfig = satisfies(workspace.version("ts-jest") ?? "29.3.0", ">=29.3");
  const isIsolated = isFile(path) && workspace.loadConfig(path).compilerOptions.isolatedModules;
  return !(followsTsconfig && isIsolated);
}

function entry({ module }: JestConfig, name: string, options: string | undefined): string {
  return options ? `[${module.quote(name)}, ${options}]` : module.quote(name);
}

function edit(file: string, config: JestConfig, text: string, summary: string): Finding["change"] {
  if (!ConfigModule.parse(file, text)) return undefined;
  const edited = config.isJson ? text.slice(JSON_PREFIX.length) : text;
  return { summary, apply: () => editFile(file, () => edited) };
}

function checkingTsJest(
  file: string,
  config: JestConfig,
  { options, replace }: Transform,
  workspace: Workspace,
): Finding {
  const problem = "ts-jest checks types, and sees builders only through ts-patch.";
  const option = `${keyIn(config, "compiler")}: ${config.module.quote(PATCHED_COMPILER)}`;
  const fix = `Give ts-jest the option ${option}.`;
  if (!hasTsPatch(workspace)) {
    const finding = tsPatchFinding(workspace, problem);
    return { ...finding, file, fix: `${finding.fix}\n${fix}` };
  }
  const hasOwnCompiler = /\bcompiler["']?\s*:/.test(options ?? "");
  const text = replace(entry(config, "ts-jest", withOption(options, option)));
  const change = edit(file, config, text, `gave ts-jest the compiler ${PATCHED_COMPILER}`);
  return errorIn(file, problem, fix, hasOwnCompiler ? undefined : change);
}

/** Puts our transformer in front of the project's, which goes on compiling as it did. */
export function findingFor(
  file: string,
  config: JestConfig,
  workspace: Workspace,
): Finding | undefined {
  const missing = errorIn(file, PROBLEM, FIX);
  const transform = currentTransform(config);
  if (!transform) {
    return checkComputed(file, config.module, config.module.source(config.object), workspace);
  }
  const { name, options = "" } = transform;
  if (name === TRANSFORMER || options.includes(PATCHED_COMPILER)) return undefined;
  if (name === "babel-jest" && babelExpands(workspace)) return undefined;
  if (name === "ts-jest" && tsJestChecksTypes(file, config, options, workspace)) {
    return patchesTypeScript(workspace)
      ? undefined
      : checkingTsJest(file, config, transform, workspace);
  }
  const isUnconfiguredBabel = name === "babel-jest" && !options && !hasBabelConfig(workspace);
  const isAlone = name === "" || isUnconfiguredBabel;
  if (!(isAlone || DELEGATES.includes(name)) || !canImportPlugin(file, workspace)) return missing;
  if (!isAlone && !workspace.version(name)) {
    // Jest finds its own babel-jest, which a strict package manager hides from the project.
    const range = name === "babel-jest" && workspace.version("jest")?.split(".")[0];
    const request = range ? [{ name, range, dev: true }] : undefined;
    return request ? packageFinding(workspace, "error", PROBLEM, request) : missing;
  }
  const behind = `{ ${keyIn(config, "transformer")}: ${entry(config, name, transform.options)} }`;
  const text = transform.replace(entry(config, TRANSFORMER, isAlone ? undefined : behind));
  const summary = `added ${TRANSFORMER} to "transform"${isAlone ? "" : `, in front of ${name}`}`;
  return { ...missing, change: edit(file, config, text, summary) };
}

/** For a configuration that cannot be followed: goes by the names that its text mentions. */
export function checkComputed(
  file: string,
  module: ConfigModule | undefined,
  own: string,
  workspace: Workspace,
): Finding | undefined {
  const isModule = module !== undefined && !file.endsWith(".json");
  const code = isModule ? [module, ...localImports(file)].map((each) => each.code).join() : own;
  if (code.includes(TRANSFORMER) || code.includes(PATCHED_COMPILER)) return undefined;
  if (/react-native|jest-expo|babel-jest/.test(code) && babelExpands(workspace)) return undefined;
  const missing = errorIn(file, PROBLEM, FIX);
  if (!/ts-jest|jest-preset-angular/.test(code)) return missing;
  if (patchesTypeScript(workspace)) {
    const problem = "Jest expands through the patched TypeScript, unless isolatedModules is on.";
    return doubtIn(file, problem, FIX);
  }
  const fix = `Install ts-patch, and give ts-jest the option compiler: "${PATCHED_COMPILER}".`;
  return errorIn(file, PROBLEM, fix);
}

export function* checkWithoutConfig(file: string, workspace: Workspace): Iterable<Finding> {
  if (babelExpands(workspace)) return;
  const hasBabel = hasBabelConfig(workspace);
  const transform = {
    [TYPESCRIPT_PATTERN]: hasBabel ? [TRANSFORMER, { transformer: "babel-jest" }] : TRANSFORMER,
    [BABEL_PATTERN]: "babel-jest",
  };
  const change = {
    summary: `added "jest", with ${TRANSFORMER} in "transform"`,
    apply: () => setJson(file, ["jest", "transform"], transform),
  };
  const canChange =
    canImportPlugin(file, workspace) && (!hasBabel || workspace.version("babel-jest"));
  yield errorIn(file, PROBLEM, FIX, canChange ? change : undefined);
}
