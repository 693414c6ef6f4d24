import { basename, dirname, join, resolve } from "node:path";
import type { Node, ObjectExpression } from "@babel/types";
import { ancestors } from "@buildwright/hosts/project";
import {
  type ConfigModule,
  readModule,
  readModuleOrJson,
  valueOf,
} from "../../edit/config-module.js";
import { isFile } from "../../edit/text-file.js";
import { glob, globFolders } from "../../glob.js";
import { doubtIn, type Finding } from "../finding.js";
import type { ScriptCommand } from "../shell/steps.js";
import { usesBuildwright } from "../sources.js";
import { Workspace } from "../workspace.js";
import { bundler, missingConfig } from "./shared/bundler.js";
import { rootFlagOf } from "./shared/calls.js";
import { checkBuild } from "./shared/compiler-plugins.js";
import {
  existing,
  fileNames,
  firstFile,
  isUsedDirectly,
  namedConfigs,
} from "./shared/config-files.js";
import { plugin } from "./shared/plugin-list.js";

const PLUGIN = plugin("vite");
const ENDINGS = "ts mts cts js mjs cjs";
const CONFIG_NAMES = fileNames("vitest.config vite.config", ENDINGS);
/** Before version 4, the projects may be listed in a file of their own. */
const WORKSPACE_NAMES = fileNames("vitest.workspace vitest.projects", `${ENDINGS} json`);

const vitestConfigIn = (folder: string): string | undefined => firstFile(folder, CONFIG_NAMES);
/** Unlike Vite, Vitest looks in the folders above too. */
const vitestConfigFor = (folder: string): string | undefined =>
  ancestors(folder).map(vitestConfigIn).find(Boolean);

function configOf(call: ScriptCommand): string | undefined {
  const directory = rootFlagOf(call);
  return namedConfigs({ ...call, directory })[0] ?? vitestConfigFor(directory);
}

/** Vitest's projects, which get no plugin from the configuration that lists them. */
interface Projects {
  readonly inline: ObjectExpression[];
  /** Globs of folders and configuration files. */
  readonly patterns: string[];
  isComputed: boolean;
}

function addProjects(module: ConfigModule, list: Node, projects: Projects): void {
  const array = module.resolve(list);
  if (array.type !== "ArrayExpression") projects.isComputed = true;
  for (const item of array.type === "ArrayExpression" ? array.elements : []) {
    const pattern = module.stringIn(item);
    const objects = module.objectsIn(item ?? undefined);
    if (pattern) projects.patterns.push(pattern);
    else if (!objects) projects.isComputed = true;
    for (const object of objects ?? []) {
      const base = valueOf(object, "extends");
      const baseFile = module.stringIn(base);
      const extendsRoot = typeof base === "object" && module.source(base) === "true";
      if (baseFile) projects.patterns.push(baseFile);
      else if (!extendsRoot) projects.inline.push(object);
    }
  }
}

function projectsIn(module: ConfigModule, configs: ObjectExpression[] | undefined): Projects {
  const projects: Projects = { inline: [], patterns: [], isComputed: false };
  const tests = (configs ?? []).map((config) => valueOf(config, "test"));
  const lists = tests
    .flatMap((test) => (typeof test === "object" ? (module.objectsIn(test) ?? []) : []))
    .flatMap((test) => [valueOf(test, "projects"), valueOf(test, "workspace")])
    .filter((list) => typeof list === "object");
  for (const list of lists) addProjects(module, list, projects);
  if (lists.length === 0) projects.isComputed = /\bprojects\s*[:,}]/.test(module.code);
  return projects;
}

/** Whether the folder needs the plugin. Another package that does not use Buildwright does not. */
function isConcerned(folder: string, workspace: Workspace): boolean {
  if (folder === workspace.root || !isFile(join(folder, "package.json"))) return true;
  return usesBuildwright(new Workspace(folder));
}

function* checkProjects(
  file: string,
  { patterns, isComputed }: Projects,
  workspace: Workspace,
  seen: Set<string>,
): Iterable<Finding> {
  if (isComputed) {
    const problem = "Vitest's projects are computed, and each needs the plugin itself.";
    const fix = `Give each project "extends: true", or the ${PLUGIN.specifier} plugin.`;
    yield doubtIn(file, problem, fix);
  }
  if (patterns.length === 0) return;
  const directory = dirname(file);
  const folders = globFolders(directory, patterns);
  if (patterns.some((pattern) => resolve(directory, pattern) === directory)) {
    folders.push(directory);
  }
  for (const folder of folders.filter((each) => isConcerned(each, workspace))) {
    const config = vitestConfigIn(folder);
    if (config) yield* checkVitestConfig(config, workspace, seen);
    else {
      yield missingConfig(
        "A project of Vitest",
        PLUGIN,
        join(folder, "vitest.config.mjs"),
        workspace,
      );
    }
  }
  for (const config of glob(directory, patterns)) {
    const isConfig = /\.config\.[cm]?[jt]s$/.test(config) || /^vite(st)?\./.test(basename(config));
    if (isConfig && isConcerned(dirname(config), workspace)) {
      yield* checkVitestConfig(config, workspace, seen);
    }
  }
}

function* checkVitestConfig(
  file: string,
  workspace: Workspace,
  seen: Set<string>,
): Iterable<Finding> {
  if (seen.has(file)) return;
  seen.add(file);
  const module = readModule(file);
  const roots = module?.configs();
  const projects = module && projectsIn(module, roots);
  const configs = roots && [...roots, ...projects!.inline];
  const title = projects?.inline.length ? "Vitest, or one of its projects," : "Vitest";
  yield* checkBuild({ title, plugin: PLUGIN, file, module, configs }, workspace);
  if (projects) yield* checkProjects(file, projects, workspace, seen);
}

function* checkWorkspaceFile(
  file: string,
  workspace: Workspace,
  seen: Set<string>,
): Iterable<Finding> {
  const module = readModuleOrJson(file);
  const exported = module?.exported();
  const list = exported?.type === "CallExpression" ? exported.arguments[0] : exported;
  const projects: Projects = { inline: [], patterns: [], isComputed: !list };
  if (module && list) addProjects(module, list, projects);
  if (projects.inline.length > 0) {
    const configs = file.endsWith(".json") ? undefined : projects.inline;
    const site = { title: "A project of Vitest", plugin: PLUGIN, file, module, configs };
    yield* checkBuild(site, workspace);
  }
  yield* checkProjects(file, projects, workspace, seen);
}

/** Vitest checks types with stock tsc. */
function checksTypes(call: ScriptCommand): boolean {
  if (call.args.some((arg) => /^--typecheck(\.enabled|\.only)?(=true)?$/.test(arg))) return true;
  const file = configOf(call);
  const code = (file && readModule(file)?.code) ?? "";
  return /\btypecheck\s*:\s*\{[^}]*\benabled\s*:\s*true/.test(code);
}

export const vitest = bundler({
  title: "Vitest",
  programs: ["vitest"],
  packages: ["vitest"],
  plugins: [PLUGIN],
  configNames: CONFIG_NAMES,
  newConfig: "vitest.config.mjs",
  rootOf: rootFlagOf,
  isUsed(use, workspace) {
    // Vite's configuration, or one in a folder above, is no sign of Vitest by itself.
    const hasOwnConfig = firstFile(workspace.root, fileNames("vitest.config", ENDINGS));
    const hasSign = use.calls.length + use.packages.length > 0 || hasOwnConfig !== undefined;
    return hasSign && isUsedDirectly(use, workspace);
  },
  readsTypegen: checksTypes,
  defaultConfigs(folder, workspace) {
    const readsWorkspaceFile = parseInt(workspace.version("vitest") ?? "4") < 4;
    const list = readsWorkspaceFile ? firstFile(folder, WORKSPACE_NAMES) : undefined;
    return existing([vitestConfigFor(folder), list]);
  },
  checkConfig(file, workspace) {
    const check = WORKSPACE_NAMES.includes(basename(file)) ? checkWorkspaceFile : checkVitestConfig;
    return check(file, workspace, new Set());
  },
});
