import satisfies from "semver/functions/satisfies.js";
import { readJson } from "../../edit/json.js";
import type { Finding } from "../finding.js";
import type { Tool, ToolUse } from "./tool.js";
import { checkPlugin, instructions } from "./shared/plugin-list.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints } from "./shared/calls.js";
import { configsInUse, editFinding, type Lack, readModule } from "./shared/config-edits.js";

interface LibraryBundler {
  readonly name: string;
  /** The option that lists plugins. */
  readonly key: string;
  /** In the order in which it looks for them. */
  readonly configFiles: readonly string[];
}

const TSUP: LibraryBundler = {
  name: "tsup",
  key: "esbuildPlugins",
  configFiles: ["ts", "cts", "mts", "js", "cjs", "mjs", "json"].map((end) => `tsup.config.${end}`),
};

const TSDOWN: LibraryBundler = {
  name: "tsdown",
  key: "plugins",
  configFiles: ["ts", "mts", "cts", "js", "mjs", "cjs", "json"].map(
    (end) => `tsdown.config.${end}`,
  ),
};

/** Before it, a plugin cannot add itself to the pass that makes declarations. */
const OLDEST_TSDOWN = "0.22.14";

function newConfig({ name, key }: LibraryBundler): string {
  return `import buildwright from "buildwright/${name}";\n\nexport default { ${key}: [buildwright()] };\n`;
}

function lackOf({ name, key }: LibraryBundler): Lack {
  return {
    problem: `${name} runs without the buildwright/${name} plugin.`,
    fix: `Keep the options in a ${name}.config file that is code. ${instructions(`buildwright/${name}`, key)}`,
    summary: `added the buildwright/${name} plugin`,
  };
}

function* checkConfigs(
  bundler: LibraryBundler,
  { calls }: ToolUse,
  workspace: Workspace,
): Iterable<Finding> {
  const { name, key, configFiles } = bundler;
  const entry = `buildwright/${name}`;
  const lack = lackOf(bundler);
  const files = configsInUse(workspace, name, ["-c", "--config"], configFiles);
  for (const file of files) {
    const module = readModule(file);
    if (!module) {
      yield editFinding(file, lack, undefined);
      continue;
    }
    const site = { title: name, plugin: entry, key, file, module, configs: module.configs() };
    yield* checkPlugin(site, workspace);
  }

  const skipsConfig = calls.some(({ args }) => args.includes("--no-config"));
  const namesConfig = (args: readonly string[]): boolean =>
    args.some((arg) => /^(-c|--config)(=|$)/.test(arg));
  const readsDefault =
    calls.length === 0 || calls.some((call) => !onlyPrints(call) && !namesConfig(call.args));
  const hasDefault = configFiles.some((file) => files.includes(workspace.path(file)));
  const lacksConfig = readsDefault && !hasDefault;
  // A new file would take the place of these options.
  const hasManifestOptions = readJson(workspace.manifestPath, [name]) !== undefined;
  if (skipsConfig || (lacksConfig && hasManifestOptions)) {
    yield editFinding(workspace.manifestPath, lack, undefined);
  } else if (lacksConfig) {
    yield editFinding(workspace.path(`${name}.config.mjs`), lack, newConfig(bundler));
  }
}

export const tsup: Tool = {
  title: "tsup",
  programs: ["tsup", "tsup-node"],
  packages: ["tsup"],
  configFiles: TSUP.configFiles,
  check: (use, workspace) => checkConfigs(TSUP, use, workspace),
};

export const tsdown: Tool = {
  title: "tsdown",
  programs: ["tsdown"],
  packages: ["tsdown"],
  configFiles: TSDOWN.configFiles,
  *check(use, workspace) {
    const file = workspace.manifestPath;
    const version = workspace.version("tsdown");
    if (version && satisfies(version, `<${OLDEST_TSDOWN}`)) {
      const problem = `tsdown ${version} is too old for the buildwright/tsdown plugin.`;
      yield { level: "error", file, problem, fix: workspace.install("-D tsdown@latest") };
      return;
    }
    const isOnTypeScript70 = workspace.version("typescript")?.startsWith("7.0.");
    if (isOnTypeScript70 && !workspace.loadConfig().compilerOptions.isolatedDeclarations) {
      const problem = "On TypeScript 7.0, tsdown makes declarations without the builders.";
      yield { level: "error", file, problem, fix: workspace.install("-D typescript@^7.1") };
      return;
    }
    yield* checkConfigs(TSDOWN, use, workspace);
  },
};
