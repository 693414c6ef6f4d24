import satisfies from "semver/functions/satisfies.js";
import { codeOf } from "../../edit/config-module.js";
import { pathIn } from "../commands.js";
import { errorIn } from "../finding.js";
import { versionFinding } from "../install.js";
import type { ScriptCommand } from "../shell/steps.js";
import { requirePatchedTypeScript } from "../ts-patch.js";
import { bundler } from "./shared/bundler.js";
import { rootFlagOf, subcommandOf } from "./shared/calls.js";
import { checkComponents } from "./shared/components.js";
import { fileNames, isUsedDirectly } from "./shared/config-files.js";
import { plugin } from "./shared/plugin-list.js";

/** `vite build web` works in the folder web. */
function viteRoot(call: ScriptCommand): string {
  const { args, program } = call;
  const rest = /^(build|dev|serve|optimize)$/.test(args[0] ?? "") ? args.slice(1) : args;
  const isFlagValue = (index: number): boolean =>
    /^-(?!-(force|cors|strictPort|emptyOutDir|watch)$)[^=]*$/.test(rest[index - 1] ?? "");
  const root = rest.find((arg, index) => !arg.startsWith("-") && !isFlagValue(index));
  return pathIn(call, program === "vite" && root ? root : ".");
}

export const vite = bundler({
  title: "Vite",
  programs: ["vite", "vite-node", "react-router"],
  claims: ({ args }) => args[0] !== "preview",
  packages: ["vite"],
  plugins: [plugin("vite")],
  configNames: fileNames("vite.config", "js mjs ts cjs mts cts"),
  newConfig: "vite.config.mjs",
  rootOf: viteRoot,
  isUsed(use, workspace) {
    const isPeerOfVitest =
      use.calls.length + use.configFiles.length === 0 && workspace.declares("vitest");
    return !isPeerOfVitest && isUsedDirectly(use, workspace);
  },
});

/** As in `rollup -c` or `rollup -cw`. */
const asksForConfig = ({ args }: ScriptCommand): boolean =>
  args.some((arg) => /^(--config|-[a-z]*c[a-z]*)$/.test(arg));

export const rollup = bundler({
  title: "Rollup",
  programs: ["rollup"],
  plugins: [plugin("rollup")],
  configNames: fileNames("rollup.config", "mjs cjs ts js"),
  readsDefault: asksForConfig,
});

export const rolldown = bundler({
  title: "Rolldown",
  programs: ["rolldown"],
  plugins: [plugin("rollup")],
  configNames: fileNames("rolldown.config", "js mjs cjs ts mts cts"),
  readsDefault: asksForConfig,
});

export const webpack = bundler({
  title: "webpack",
  programs: ["webpack", "webpack-cli", "webpack-dev-server"],
  plugins: [plugin("webpack")],
  configNames: fileNames(
    "webpack.config .webpack/webpack.config .webpack/webpackfile",
    "js mjs cjs ts cts mts",
  ),
});

export const rspack = bundler({
  title: "Rspack",
  programs: ["rspack"],
  plugins: [plugin("rspack")],
  configNames: fileNames("rspack.config", "js ts mjs mts cjs cts"),
});

export const tsup = bundler({
  title: "tsup",
  programs: ["tsup", "tsup-node"],
  packages: ["tsup"],
  plugins: [plugin("tsup", "esbuildPlugins")],
  configNames: fileNames("tsup.config", "ts cts mts js cjs mjs json"),
  newConfig: "tsup.config.mjs",
  manifestKey: "tsup",
  readsDefault: ({ args }) => !args.includes("--no-config"),
});

/** In earlier versions, a plugin cannot add itself to the pass that makes declarations. */
const OLDEST_TSDOWN = "0.22.14";

export const tsdown = bundler({
  title: "tsdown",
  programs: ["tsdown"],
  packages: ["tsdown"],
  plugins: [plugin("tsdown")],
  configNames: fileNames("tsdown.config", "ts mts cts js mjs cjs json"),
  newConfig: "tsdown.config.mjs",
  manifestKey: "tsdown",
  readsDefault: ({ args }) => !args.includes("--no-config"),
  *check(_, workspace) {
    const version = workspace.version("tsdown");
    if (version && satisfies(version, `<${OLDEST_TSDOWN}`)) {
      const problem = `tsdown ${version} is too old for the buildwright/tsdown plugin.`;
      yield versionFinding(workspace, problem, "tsdown@latest");
    }
    const isOnTypeScript70 = workspace.version("typescript")?.startsWith("7.0.");
    if (isOnTypeScript70 && !workspace.loadConfig().compilerOptions.isolatedDeclarations) {
      const problem = "On TypeScript 7.0, tsdown makes declarations without the builders.";
      yield versionFinding(workspace, problem, "typescript@^7.1");
    }
  },
});

export const rsbuild = bundler({
  title: "Rsbuild",
  programs: ["rsbuild"],
  plugins: [plugin("rspack", "tools.rspack.plugins")],
  configNames: fileNames("rsbuild.config", "mjs ts js cjs mts cts"),
  newConfig: "rsbuild.config.mjs",
  rootOf: rootFlagOf,
});

export const rslib = bundler({
  title: "Rslib",
  programs: ["rslib"],
  plugins: [plugin("rspack", "tools.rspack.plugins")],
  configNames: fileNames("rslib.config", "mjs ts js cjs mts cts"),
  newConfig: "rslib.config.mjs",
  rootOf: rootFlagOf,
  *check({ calls, configFiles }, workspace) {
    const declares =
      calls.some(({ args }) => args.includes("--dts")) ||
      configFiles.some((file) => /\bdts["']?\s*(:(?!\s*false)|[,}])/.test(codeOf(file)));
    if (!declares) return;
    const file = configFiles.find((each) => /\btsgo\s*:\s*true/.test(codeOf(each)));
    if (!file) return yield* requirePatchedTypeScript(workspace, 'With "dts", Rslib');
    const problem = 'With "tsgo", Rslib makes declarations without the builders.';
    yield errorIn(file, problem, 'Remove that option, and run "buildwright init --install".');
  },
});

export const astro = bundler({
  title: "Astro",
  programs: ["astro", "astro-check"],
  plugins: [plugin("vite", "vite.plugins")],
  configNames: fileNames("astro.config", "mjs js ts mts"),
  newConfig: "astro.config.mjs",
  rootOf: rootFlagOf,
  // Astro's editor extension has a compiler of its own too.
  needsTypegen: () => true,
  readsTypegen: (call) => call.program === "astro-check" || subcommandOf(call) === "check",
  check: (_, workspace) => checkComponents(workspace, ".astro"),
});
