import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { ConfigModule, listOf, valueOf } from "../../edit/config-module.js";
import { append, prepend } from "../../edit/list.js";
import { editFile, readText, writeFile } from "../../edit/text-file.js";
import { callsOf, flagValues } from "../commands.js";
import type { Finding } from "../finding.js";
import type { Workspace } from "../workspace.js";

interface Bundler {
  readonly title: string;
  /** Its command, and the start of its configuration file's name. */
  readonly name: string;
  readonly packageName: string;
  readonly plugin: string;
}

const BUNDLERS: readonly Bundler[] = [
  { title: "Vite", name: "vite", packageName: "vite", plugin: "buildwright/vite" },
  { title: "Vitest", name: "vitest", packageName: "vitest", plugin: "buildwright/vite" },
  { title: "Rollup", name: "rollup", packageName: "rollup", plugin: "buildwright/rollup" },
  { title: "webpack", name: "webpack", packageName: "webpack", plugin: "buildwright/webpack" },
  { title: "Rspack", name: "rspack", packageName: "@rspack/core", plugin: "buildwright/rspack" },
];
/** Compilers inside a bundler, each with the option that turns its type check off. */
const TYPE_CHECKERS = { "ts-loader": "transpileOnly", "@rollup/plugin-typescript": "noCheck" };
const SCRIPTS = "{js,mjs,cjs,ts,mts,cts}";

const instructions = (plugin: string): string =>
  `Import the plugin and put it first in "plugins":\n  import buildwright from "${plugin}";\n  plugins: [buildwright()]`;

/** The name under which the file imports the plugin. */
function importedAs({ code }: ConfigModule, plugin: string): string | undefined {
  const match = new RegExp(
    `import\\s+([\\w$]+)\\s+from\\s*["']${plugin}["']|([\\w$]+)\\s*=\\s*require\\(["']${plugin}["']\\)`,
  ).exec(code);
  return match?.[1] ?? match?.[2];
}

function usesPlugin(module: ConfigModule, plugin: string): boolean {
  const name = importedAs(module, plugin);
  return name
    ? new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(\\.default)?\\(`).test(module.code)
    : module.code.includes(plugin);
}

/** The file's text with the plugin in each configuration, or nothing when that is not certain to work. */
function withPlugin(path: string, module: ConfigModule, plugin: string): string | undefined {
  const imported = importedAs(module, plugin);
  const configs = module.configs();
  if (!configs || (!imported && /\bbuildwright\b(?![/"'])/.test(module.code))) return undefined;
  const call = `${imported ?? "buildwright"}()`;
  let { text } = module;
  for (const config of configs.sort((a, b) => b.start! - a.start!)) {
    const plugins = valueOf(config, "plugins");
    if (plugins === "absent") text = append(text, listOf(config)!, `plugins: [${call}]`);
    else if (plugins !== "unknown" && plugins.type === "ArrayExpression")
      text = prepend(text, listOf(plugins)!, call);
    else return undefined;
  }
  const edited = imported
    ? text
    : ConfigModule.parse(path, text)?.withImport("buildwright", plugin);
  return edited && ConfigModule.parse(path, edited)?.text;
}

function configFiles(workspace: Workspace, name: string): string[] {
  const named = flagValues(workspace, [name], ["-c", "--config"]).filter(
    (file) => /\.[cm]?[jt]s$/.test(file) && existsSync(file),
  );
  return [...new Set([...workspace.glob(`${name}.config.${SCRIPTS}`), ...named])];
}

/** Whether the file takes the plugin from a file that it imports, or will once that has it. */
function inheritsPlugin(
  workspace: Workspace,
  file: string,
  { code }: ConfigModule,
  plugin: string,
): boolean {
  const imported = Array.from(
    code.matchAll(/["'](\.\.?\/[^"']+?)(?:\.[cm]?[jt]s)?["']/g),
    (match) => resolve(file, "..", match[1]!),
  );
  const candidates = imported.flatMap((stem) =>
    ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `${stem}.${extension}`),
  );
  return candidates.some(
    (path) =>
      path !== file &&
      (configFiles(workspace, "vite").includes(path) || readText(path).includes(plugin)),
  );
}

function* unconfigured(workspace: Workspace, { title, name, plugin }: Bundler): Iterable<Finding> {
  const problem = `${title} has no configuration file with the ${plugin} plugin.`;
  if (!name.startsWith("vite")) {
    const configured = workspace
      .glob(`{,*/}*${name}*.${SCRIPTS}`)
      .some((file) => readText(file).includes(plugin));
    if (!configured)
      yield { level: "warning", file: workspace.manifestPath, problem, fix: instructions(plugin) };
  } else if (
    configFiles(workspace, "vite").length === 0 &&
    !(name === "vitest" && workspace.declares("vite"))
  ) {
    // As JavaScript, it stays out of a tsconfig that includes every TypeScript file.
    const file = workspace.path(`${name}.config.mjs`);
    const text = `import buildwright from "${plugin}";\nimport { defineConfig } from "${name === "vite" ? name : "vitest/config"}";\n\nexport default defineConfig({\n  plugins: [buildwright()],\n});\n`;
    const change = {
      summary: `created, with the ${plugin} plugin`,
      apply: () => writeFile(file, text),
    };
    yield {
      level: "error",
      file,
      problem,
      fix: `Create ${basename(file)}. ${instructions(plugin)}`,
      change,
    };
  }
}

function* typeCheckers(file: string, { code }: ConfigModule): Iterable<Finding> {
  for (const [name, option] of Object.entries(TYPE_CHECKERS)) {
    if (!new RegExp(`["']${name}["']`).test(code) || code.includes(option)) continue;
    const fix = `Give it the option ${option}: true, and check types with "buildwright tsc --noEmit".`;
    yield {
      level: "warning",
      file,
      problem: `${name} checks types itself, and its errors are wrong or misplaced where there are builders.`,
      fix,
    };
  }
}

export function* checkBundlers(workspace: Workspace): Iterable<Finding> {
  for (const bundler of BUNDLERS) {
    const { title, name, packageName, plugin } = bundler;
    const files = configFiles(workspace, name);
    if (files.length === 0 && workspace.declares(packageName))
      yield* unconfigured(workspace, bundler);
    for (const file of files) {
      const module = ConfigModule.parse(file, readText(file));
      if (module?.code.includes("ts-patch/compiler")) continue;
      if (module) yield* typeCheckers(file, module);
      if (module && (usesPlugin(module, plugin) || inheritsPlugin(workspace, file, module, plugin)))
        continue;
      const edited = module && withPlugin(file, module, plugin);
      yield {
        level: "error",
        file,
        problem: `${title} runs without the ${plugin} plugin.`,
        fix: instructions(plugin),
        change: edited
          ? { summary: `added the ${plugin} plugin`, apply: () => editFile(file, () => edited) }
          : undefined,
      };
    }
  }
}

/** esbuild has no configuration file, and its command line takes no plugins. */
export function* checkEsbuild(workspace: Workspace): Iterable<Finding> {
  const plugin = "buildwright/esbuild";
  if (
    callsOf(workspace, "esbuild").some(({ args }) =>
      args.some((arg) => /\.([cm]?ts|tsx)$/.test(arg)),
    )
  ) {
    const problem = "A script runs esbuild's command line, which takes no plugins.";
    yield {
      level: "error",
      file: workspace.manifestPath,
      problem,
      fix: `Call esbuild's build() from a script of your own. ${instructions(plugin)}`,
    };
  }
  if (!workspace.declares("esbuild")) return;
  for (const file of workspace.glob(`{,scripts/,build/,tools/}*.${SCRIPTS}`)) {
    const text = readText(file);
    if (
      /(from\s*|require\()["']esbuild["']/.test(text) &&
      /\b(build|context)\(/.test(text) &&
      !text.includes(plugin)
    ) {
      yield {
        level: "error",
        file,
        problem: `esbuild runs without the ${plugin} plugin.`,
        fix: instructions(plugin),
      };
    }
  }
}
