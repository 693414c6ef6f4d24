import { basename, dirname, join, resolve } from "node:path";
import type { ObjectExpression } from "@babel/types";
import { ancestors } from "@buildwright/hosts/project";
import { codeOf, type ConfigModule, readModuleOrJson, valueOf } from "../../edit/config-module.js";
import { inline, readJson } from "../../edit/json.js";
import { isFile } from "../../edit/text-file.js";
import { glob, globFolders } from "../../glob.js";
import { doubtIn, type Finding, noteIn } from "../finding.js";
import { configsOf } from "../projects.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { checkComputed, checkWithoutConfig, findingFor, FIX } from "./jest-findings.js";
import { TRANSFORMER } from "./jest-transform.js";
import {
  existing,
  fileNames,
  firstFile,
  isUsedDirectly,
  namedConfigs,
} from "./shared/config-files.js";
import type { Tool } from "./tool.js";

const RUNS_CHANGED = /^(--watch|-o|--onlyChanged|--changedSince|--findRelatedTests)(=|$)/;

/** The file from which Jest takes a folder's configuration, which may be a package.json. */
function configIn(folder: string): string | undefined {
  const file = firstFile(folder, fileNames("jest.config", "js ts mjs mts cjs cts json"));
  const manifest = join(folder, "package.json");
  if (file || !isFile(manifest)) return file;
  const field = readJson(manifest, ["jest"]);
  return typeof field === "string" ? resolve(folder, field) : manifest;
}

const configFor = (folder: string): string | undefined =>
  ancestors(folder).map(configIn).find(Boolean);

interface Contents {
  readonly module: ConfigModule | undefined;
  /** The configuration, or else its inline projects. Nothing when they are computed. */
  readonly objects: ObjectExpression[] | undefined;
  /** Globs of the projects that are configured elsewhere. */
  readonly patterns: string[];
}

function read(file: string): Contents {
  const module = readModuleOrJson(file);
  const unknown = { module, objects: undefined, patterns: [] };
  const [exported, ...others] = module?.configs() ?? [];
  if (!module || !exported || others.length > 0) return unknown;
  const root = basename(file) === "package.json" ? valueOf(exported, "jest") : exported;
  if (typeof root !== "object" || root.type !== "ObjectExpression") return unknown;
  const projects = valueOf(root, "projects");
  if (typeof projects !== "object") return { module, objects: [root], patterns: [] };
  const list = module.resolve(projects);
  if (list.type !== "ArrayExpression") return unknown;
  const patterns = list.elements.flatMap((item) => module.stringIn(item) ?? []);
  const inline = list.elements.flatMap((item) => module.objectsIn(item ?? undefined) ?? []);
  if (patterns.length + inline.length < list.elements.length) return unknown;
  return {
    module,
    objects: inline,
    patterns: patterns.map((text) => text.replace("<rootDir>", ".")),
  };
}

function* checkFile(file: string, workspace: Workspace, seen: Set<string>): Iterable<Finding> {
  if (seen.has(file)) return;
  seen.add(file);
  if (basename(file) === "package.json" && readJson(file, ["jest"]) === undefined) {
    return yield* checkWithoutConfig(file, workspace);
  }
  const { module, objects, patterns } = read(file);
  const isJson = file.endsWith(".json");
  if (!objects) {
    const finding = checkComputed(file, module, module?.code ?? "", workspace);
    if (finding) yield finding;
  }
  for (const [index] of (objects ?? []).entries()) {
    // The change for one project moves the text of the next.
    const current = read(file);
    const config = { module: current.module!, object: current.objects![index]!, isJson };
    const finding = findingFor(file, config, workspace);
    const which = objects!.length > 1 ? ` This is in project ${index + 1}.` : "";
    if (finding) yield { ...finding, problem: finding.problem + which };
  }
  if (patterns.length === 0) return;
  const inFolders = globFolders(dirname(file), patterns).flatMap(
    (folder) => configIn(folder) ?? [],
  );
  const named = glob(dirname(file), patterns).filter((path) => /\.([cm]?[jt]s|json)$/.test(path));
  for (const project of [...inFolders, ...named]) yield* checkFile(project, workspace, seen);
}

/** The ways in which Jest can miss that a builder depends on another file. */
function* noteDependencies(
  file: string,
  calls: readonly ScriptCommand[],
  workspace: Workspace,
): Iterable<Finding> {
  const isManifest = basename(file) === "package.json";
  const code = isManifest ? inline(readJson(file, ["jest"]) ?? {}) : codeOf(file);
  if (!code.includes(TRANSFORMER)) {
    const isIsolated =
      /\bisolatedModules["']?\s*:\s*true/.test(code) ||
      configsOf(workspace).some(({ compilerOptions }) => compilerOptions.isolatedModules);
    if (!isIsolated || !/ts-jest|jest-preset-angular/.test(code)) return;
    const problem =
      "Under isolatedModules, ts-jest's cache cannot be told that a builder depends on a type or a parent class in another file.";
    return yield noteIn(file, problem, 'After you change such a file, run "jest --clearCache".');
  }
  const runsChanged = calls.some(({ args }) => args.some((arg) => RUNS_CHANGED.test(arg)));
  if (!runsChanged || code.includes("dependencyExtractor")) return;
  const problem =
    "When it runs only the tests of changed files, Jest overlooks an edit of a type that a builder imports.";
  yield noteIn(file, problem, `Set dependencyExtractor: "${TRANSFORMER}" in its configuration.`);
}

export const jest: Tool = {
  title: "Jest",
  programs: ["jest"],
  packages: ["jest"],
  findConfigs(calls, workspace) {
    const own = configIn(workspace.root);
    const isConfigured = own !== workspace.manifestPath || workspace.manifest.jest !== undefined;
    // Create React App reads "jest" in package.json too, and refuses most of Jest's options there.
    const isJests = isConfigured && !workspace.declares("react-scripts");
    if (calls.length === 0) return isJests ? existing([own]) : [];
    return existing(calls.map((call) => namedConfigs(call)[0] ?? configFor(call.directory)));
  },
  isUsed: isUsedDirectly,
  *check({ calls, configFiles }, workspace) {
    const seen = new Set<string>();
    for (const call of calls) {
      if (namedConfigs(call).every(isFile) || call.args.join().includes(TRANSFORMER)) continue;
      const problem = `The script "${call.script}" gives Jest a configuration that is not a file.`;
      yield doubtIn(workspace.manifestPath, problem, FIX);
    }
    const isOnlyDeclared = calls.length + configFiles.length === 0;
    for (const file of isOnlyDeclared ? [workspace.manifestPath] : configFiles) {
      yield* checkFile(file, workspace, seen);
      yield* noteDependencies(file, calls, workspace);
    }
  },
};
