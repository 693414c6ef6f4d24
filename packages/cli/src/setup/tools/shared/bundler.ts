import { basename, dirname, join, resolve } from "node:path";
import type { ObjectExpression } from "@babel/types";
import { ConfigModule, readModule, valueOf } from "../../../edit/config-module.js";
import { TYPESCRIPT_FILE } from "../../../file-kinds.js";
import { pathIn } from "../../commands.js";
import { doubtIn, editIn, errorIn, type Finding } from "../../finding.js";
import { isOutput } from "../../projects.js";
import type { ScriptCommand } from "../../shell/steps.js";
import type { Workspace } from "../../workspace.js";
import type { Tool } from "../tool.js";
import { onlyPrints } from "./calls.js";
import { checkBuild } from "./compiler-plugins.js";
import { existing, firstFile, namedConfigs } from "./config-files.js";
import { canImportPlugin, instructions, lackOf, type Plugin, withPlugin } from "./plugin-list.js";

/** A tool that is set up by listing our plugins in its configuration file. */
export interface Bundler extends Tool {
  readonly plugins: readonly [Plugin, ...Plugin[]];
  /** The names of its default configuration file, in the order in which it looks for them. */
  readonly configNames: readonly string[];
  /**
   * The file that `init` creates where there is none. It is JavaScript, to stay out of a tsconfig
   * that includes every TypeScript file.
   */
  readonly newConfig?: string;
  /** The key under which it also takes options from package.json. A new file would hide those. */
  readonly manifestKey?: string;
  /** The folder in which a call looks for the configuration, if not the one that it runs in. */
  rootOf?(call: ScriptCommand): string;
  /** False for a call whose flags keep it from reading the default configuration. */
  readsDefault?(call: ScriptCommand): boolean;
  /** Replaces the search for `configNames` in the folder. */
  defaultConfigs?(folder: string, workspace: Workspace): string[];
  /** Replaces the search for `plugins` in the file. */
  checkConfig?(file: string, workspace: Workspace): Iterable<Finding>;
}

/** Whether the configuration starts from what the compiler wrote, which is expanded already. */
function bundlesOutput(
  file: string,
  module: ConfigModule,
  config: ObjectExpression,
  workspace: Workspace,
): boolean {
  const entry =
    module.stringIn(valueOf(config, "input")) ?? module.stringIn(valueOf(config, "entry"));
  return /\.[cm]?js$/.test(entry ?? "") && isOutput(workspace, resolve(dirname(file), entry!));
}

function* checkConfig(
  { title, plugins }: Bundler,
  file: string,
  workspace: Workspace,
): Iterable<Finding> {
  for (const plugin of plugins) {
    const module = readModule(file);
    const configs = module
      ?.configs()
      ?.filter((config) => !bundlesOutput(file, module, config, workspace));
    yield* checkBuild({ title, plugin, file, module, configs }, workspace);
  }
}

/** An error that `init` mends by creating the file, with the first plugin. It adds the others next. */
export function missingConfig(
  title: string,
  plugin: Plugin,
  file: string,
  workspace: Workspace,
): Finding {
  const empty = ConfigModule.parse(file, "export default {};\n")!;
  const lack = {
    ...lackOf(title, plugin),
    fix: `Create ${basename(file)}. ${instructions(plugin)}`,
  };
  return editIn(
    file,
    lack,
    canImportPlugin(file, workspace) ? withPlugin(file, empty, plugin) : undefined,
  );
}

/** For a call that reads no configuration, and for which `init` cannot make one. */
function* unconfigured(
  bundler: Bundler,
  call: ScriptCommand,
  workspace: Workspace,
): Iterable<Finding> {
  const readsOutput = call.args.some((arg) => isOutput(workspace, pathIn(call, arg)));
  const readsTypeScript = call.args.some(
    (arg) => TYPESCRIPT_FILE.test(arg) && !arg.includes(".config."),
  );
  if (readsOutput && !readsTypeScript) return;
  const [plugin] = bundler.plugins;
  const problem = `The script "${call.script}" runs ${bundler.title} without a configuration file that has the ${plugin.specifier} plugin.`;
  const report = readsTypeScript ? errorIn : doubtIn;
  yield report(workspace.manifestPath, problem, instructions(plugin));
}

function* checkHasConfig(
  bundler: Bundler,
  call: ScriptCommand | undefined,
  workspace: Workspace,
): Iterable<Finding> {
  if (configsRead(bundler, call, workspace).length > 0) return;
  const { title, plugins, newConfig, manifestKey } = bundler;
  const looksForDefault =
    !call || (namedConfigs(call).length === 0 && (bundler.readsDefault?.(call) ?? true));
  if (!newConfig || !looksForDefault) {
    if (call) yield* unconfigured(bundler, call, workspace);
  } else if (manifestKey && manifestKey in workspace.manifest) {
    yield* checkConfig(bundler, workspace.manifestPath, workspace);
  } else {
    const file = join(rootOf(bundler, call, workspace), newConfig);
    yield missingConfig(title, plugins[0], file, workspace);
  }
}

function rootOf(bundler: Bundler, call: ScriptCommand | undefined, workspace: Workspace): string {
  return call ? (bundler.rootOf?.(call) ?? call.directory) : workspace.root;
}

/** The existing files that the call reads. With no call, those that the bare command would read. */
function configsRead(
  bundler: Bundler,
  call: ScriptCommand | undefined,
  workspace: Workspace,
): string[] {
  const root = rootOf(bundler, call, workspace);
  if (call && namedConfigs(call).length > 0) {
    // Vite takes the name from the working directory, and Vitest and Astro from their root.
    const fromHere = existing(namedConfigs(call));
    return fromHere.length > 0 ? fromHere : existing(namedConfigs({ ...call, directory: root }));
  }
  if (call && bundler.readsDefault?.(call) === false) return [];
  return (
    bundler.defaultConfigs?.(root, workspace) ?? existing([firstFile(root, bundler.configNames)])
  );
}

/** The calls that build. When no script calls the tool, `undefined` stands for its bare command. */
function runsOf(calls: readonly ScriptCommand[]): (ScriptCommand | undefined)[] {
  return calls.length > 0 ? calls.filter((call) => !onlyPrints(call)) : [undefined];
}

/** Makes a tool of the description. A `check` in it runs after those of the configuration. */
export function bundler(description: Bundler): Tool {
  return {
    ...description,
    findConfigs: (calls, workspace) =>
      existing(runsOf(calls).flatMap((call) => configsRead(description, call, workspace))),
    *check(use, workspace) {
      for (const call of runsOf(use.calls)) yield* checkHasConfig(description, call, workspace);
      for (const file of use.configFiles) {
        yield* (
          description.checkConfig?.(file, workspace) ?? checkConfig(description, file, workspace)
        );
      }
      yield* description.check?.(use, workspace) ?? [];
    },
  };
}
