import type { ObjectExpression } from "@babel/types";
import { type ConfigModule, valueOf } from "../../../edit/config-module.js";
import type { Finding } from "../../finding.js";
import { configsOf } from "../../projects.js";
import { hasTsPatch, requirePatchedTypeScript, tsPatchFinding } from "../../ts-patch.js";
import type { Workspace } from "../../workspace.js";
import { checkPlugin, listedPlugins, localImports, pluginCalls } from "./plugin-list.js";
import type { PluginSite } from "./plugin-list.js";

/** It compiles the text that our plugin hands it, and a patched TypeScript does nothing for it. */
const RPT2 = "rollup-plugin-typescript2";
/** Plugins that compile with TypeScript's API, each with the option that turns its check off. */
const COMPILERS = [
  { name: "ts-loader", option: "transpileOnly: true" },
  { name: "@rollup/plugin-typescript", option: "noCheck: true" },
  { name: RPT2, option: "check: false" },
];
/** Plugins that read the sources from disk beside the build, to check or to declare them. */
const SIDE_READERS = [
  "fork-ts-checker-webpack-plugin",
  "ts-checker-rspack-plugin",
  "vite-plugin-checker",
  "vite-plugin-dts",
];
const DTS = "rollup-plugin-dts";

function isTurnedOff(modules: readonly ConfigModule[], option: string): boolean {
  const pattern = new RegExp(`\\b${option.replace(": ", `["']?\\s*:\\s*`)}`);
  return modules.some(({ code }) => pattern.test(code));
}

function bundlesDeclarations(module: ConfigModule, config: ObjectExpression): boolean {
  const calls = pluginCalls(module, DTS);
  return listedPlugins(module, config).some((item) => calls.includes(item));
}

function readsDeclarations(module: ConfigModule, config: ObjectExpression): boolean {
  const input = valueOf(config, "input");
  return typeof input === "object" && /\.d\.[cm]?ts/.test(module.source(module.resolve(input)));
}

function* requirePatch(file: string, name: string, workspace: Workspace): Iterable<Finding> {
  const problem = `${name} loads TypeScript itself, and sees builders only once ts-patch has patched it.`;
  if (workspace.hasNativeTypeScript) {
    const fix = 'Leave type checks and declarations to "buildwright tsc".';
    yield { level: "error", file, problem, fix };
  } else {
    yield* requirePatchedTypeScript(workspace, problem);
  }
}

/**
 * A bundler expands through our plugin, unless a plugin in it checks types with TypeScript's API.
 * That one reads files from disk, so it needs a patched TypeScript, and then does the expanding.
 */
export function* checkBuild(site: PluginSite, workspace: Workspace): Iterable<Finding> {
  const { file, module, plugin } = site;
  if (!module) return yield* checkPlugin(site, workspace);
  const modules = [module, ...localImports(file)];
  const uses = (name: string): boolean => modules.some((each) => each.mentions(name));
  if (uses("ts-patch/compiler")) return;

  const declaring = (site.configs ?? []).filter((config) => bundlesDeclarations(module, config));
  const configs = site.configs?.filter((config) => !declaring.includes(config));
  const readers = SIDE_READERS.filter(uses);
  if (declaring.some((config) => !readsDeclarations(module, config))) readers.push(DTS);
  const compiler = COMPILERS.find(({ name }) => uses(name));
  const declares = configsOf(workspace).some(({ compilerOptions }) => compilerOptions.declaration);
  if (compiler?.name === "@rollup/plugin-typescript" && declares) readers.push(compiler.name);
  for (const name of readers) yield* requirePatch(file, name, workspace);

  const throughPlugin = (): Iterable<Finding> => checkPlugin({ ...site, configs }, workspace);
  if (!compiler || isTurnedOff(modules, compiler.option)) return yield* throughPlugin();
  const { name, option } = compiler;
  const hasPlugin = modules.some((each) => pluginCalls(each, plugin).length > 0);
  if (name === RPT2) {
    yield* throughPlugin();
    const problem = `${name} checks types against the files on disk, and finds no builders there.`;
    const fix = `Give it the option ${option}, and check types with "buildwright tsc --noEmit".`;
    yield { level: "error", file, problem, fix };
  } else if (hasPlugin) {
    yield* throughPlugin();
    yield {
      level: "warning",
      file,
      problem: `${name} checks types itself, and its errors are wrong or misplaced where there are builders.`,
      fix: `Give it the option ${option}, and check types with "buildwright tsc --noEmit". Or remove ${plugin} and run "buildwright init --install".`,
    };
  } else if (name === "ts-loader" && !hasTsPatch(workspace)) {
    // The plugin works here too, with misplaced errors, so it serves when nothing may be installed.
    const { packages } = tsPatchFinding(workspace, "");
    for (const finding of throughPlugin()) {
      yield packages && !workspace.usesPlugAndPlay ? { ...finding, packages } : finding;
    }
  } else {
    yield* requirePatch(file, name, workspace);
  }
}
