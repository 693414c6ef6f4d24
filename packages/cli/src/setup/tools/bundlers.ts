import { dirname, resolve } from "node:path";
import type { ObjectExpression } from "@babel/types";
import { type ConfigModule, valueOf } from "../../edit/config-module.js";
import { isFile } from "../../edit/text-file.js";
import { pathIn, type ScriptCommand } from "../commands.js";
import type { Finding } from "../finding.js";
import { isOutput } from "../projects.js";
import type { Tool, ToolUse } from "./tool.js";
import type { Workspace } from "../workspace.js";
import { checkBuild } from "./shared/compiler-plugins.js";
import { configsRead, firstFile, namedConfigs, openConfig } from "./shared/config-files.js";
import { instructions } from "./shared/plugin-list.js";

interface Bundler {
  readonly title: string;
  readonly programs: readonly string[];
  readonly plugin: string;
  /** The names and the endings of its default configuration file, in its order of preference. */
  readonly names: string;
  readonly endings: string;
  /** The flag without which it reads no configuration. */
  readonly configFlag?: RegExp;
}

function configsFor(bundler: Bundler, call: ScriptCommand): (string | undefined)[] {
  const named = namedConfigs(call);
  if (named.length > 0) return named;
  const { configFlag, names, endings } = bundler;
  if (configFlag && !call.args.some((arg) => configFlag.test(arg))) return [];
  return [firstFile(call.directory, names, endings)];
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

function* unconfigured(bundler: Bundler, use: ToolUse, workspace: Workspace): Iterable<Finding> {
  const { title, plugin } = bundler;
  for (const call of use.calls) {
    const isConfigured = configsFor(bundler, call).some((file) => file && isFile(file));
    const readsOutput = call.args.some((arg) => isOutput(workspace, pathIn(call, arg)));
    const readsTypeScript = call.args.some((arg) => /\.([cm]?ts|tsx)$/.test(arg));
    if (isConfigured || (readsOutput && !readsTypeScript)) continue;
    yield {
      level: readsTypeScript ? "error" : "warning",
      file: workspace.manifestPath,
      problem: `The script "${call.script}" runs ${title} without a configuration file that has the ${plugin} plugin.`,
      fix: instructions(plugin),
      unverified: true,
    };
  }
}

function describe(bundler: Bundler): Tool {
  const { title, programs, plugin, names, endings } = bundler;
  return {
    title,
    programs,
    findConfigs: (calls, { root }) =>
      configsRead(calls, firstFile(root, names, endings), (call) => configsFor(bundler, call)),
    *check(use, workspace) {
      yield* unconfigured(bundler, use, workspace);
      for (const file of use.configFiles) {
        const module = openConfig(file);
        const configs = module
          ?.configs()
          ?.filter((config) => !bundlesOutput(file, module, config, workspace));
        yield* checkBuild({ title, plugin, file, module, configs }, workspace);
      }
    },
  };
}

export const rollup = describe({
  title: "Rollup",
  programs: ["rollup"],
  plugin: "buildwright/rollup",
  names: "rollup.config",
  endings: "mjs cjs ts js",
  configFlag: /^(--config|-[a-z]*c[a-z]*)$/,
});

export const webpack = describe({
  title: "webpack",
  programs: ["webpack", "webpack-cli", "webpack-dev-server"],
  plugin: "buildwright/webpack",
  names: "webpack.config .webpack/webpack.config .webpack/webpackfile",
  endings: "js mjs cjs ts cts mts",
});

export const rspack = describe({
  title: "Rspack",
  programs: ["rspack"],
  plugin: "buildwright/rspack",
  names: "rspack.config",
  endings: "js ts mjs mts cjs cts",
});
