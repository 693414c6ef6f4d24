import type { ObjectExpression } from "@babel/types";
import { type ConfigModule, valueOf } from "../../../edit/config-module.js";
import { errorIn, type Finding, noteIn, warningIn } from "../../finding.js";
import { configsOf } from "../../projects.js";
import {
  hasTsPatch,
  PATCHED_COMPILER,
  patchesTypeScript,
  requirePatchedTypeScript,
  tsPatchFinding,
} from "../../ts-patch.js";
import type { Workspace } from "../../workspace.js";
import {
  checkPlugin,
  listedPlugins,
  localImports,
  pluginCalls,
  type PluginSite,
} from "./plugin-list.js";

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
  "@rsbuild/plugin-type-check",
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
  return listedPlugins(module, config, "plugins").some((item) => calls.includes(item));
}

function readsDeclarations(module: ConfigModule, config: ObjectExpression): boolean {
  const input = valueOf(config, "input");
  return typeof input === "object" && /\.d\.[cm]?ts/.test(module.source(module.resolve(input)));
}

export function tsLoaderNote(file: string): Finding {
  const problem =
    "By itself, ts-loader misses an edit of a type that a builder imports through another file, such as a barrel.";
  const fix =
    "After such an edit, start webpack again and delete node_modules/.cache/webpack. Or add the buildwright/webpack plugin.";
  return noteIn(file, problem, fix);
}

/**
 * A bundler expands through our plugin, unless a plugin in it checks types with TypeScript's API.
 * That one reads files from disk, so it needs a patched TypeScript, and then does the expanding.
 */
export function* checkBuild(site: PluginSite, workspace: Workspace): Iterable<Finding> {
  const { file, module } = site;
  const { specifier } = site.plugin;
  if (!module) return yield* checkPlugin(site, workspace);
  const modules = [module, ...localImports(file)];
  const uses = (name: string): boolean => modules.some((each) => each.mentions(name));
  const hasPlugin = modules.some((each) => pluginCalls(each, specifier).length > 0);
  const isPatched = uses(PATCHED_COMPILER) || patchesTypeScript(workspace);
  if (uses("ts-loader") && isPatched && !hasPlugin) yield tsLoaderNote(file);
  if (uses(PATCHED_COMPILER)) return;

  const declaring = (site.configs ?? []).filter((config) => bundlesDeclarations(module, config));
  const configs = site.configs?.filter((config) => !declaring.includes(config));
  const readers = SIDE_READERS.filter(uses);
  if (declaring.some((config) => !readsDeclarations(module, config))) readers.push(DTS);
  const compiler = COMPILERS.find(({ name }) => uses(name));
  const declares = configsOf(workspace).some(({ compilerOptions }) => compilerOptions.declaration);
  if (compiler?.name === "@rollup/plugin-typescript" && declares) readers.push(compiler.name);
  for (const name of readers) yield* requirePatchedTypeScript(workspace, name);

  const throughPlugin = (): Iterable<Finding> => checkPlugin({ ...site, configs }, workspace);
  if (!compiler || isTurnedOff(modules, compiler.option)) return yield* throughPlugin();
  const { name, option } = compiler;
  const turnOff = `Give it the option ${option}, and check types with "buildwright tsc --noEmit".`;
  if (name === RPT2) {
    yield* throughPlugin();
    const problem = `${name} checks types against the files on disk, and finds no builders there.`;
    yield errorIn(file, problem, turnOff);
  } else if (hasPlugin) {
    yield* throughPlugin();
    const problem = `${name} checks types itself, and its errors are wrong or misplaced where there are builders.`;
    const fix = `${turnOff} Or remove ${specifier} and run "buildwright init --install".`;
    yield warningIn(file, problem, fix);
  } else if (name === "ts-loader" && !hasTsPatch(workspace)) {
    // With --install, ts-patch is installed. Without, our plugin is added: errors are then misplaced.
    const { packages } = tsPatchFinding(workspace, "");
    for (const finding of throughPlugin()) {
      yield packages && !workspace.usesPlugAndPlay ? { ...finding, packages } : finding;
    }
  } else {
    yield* requirePatchedTypeScript(workspace, name);
  }
}
