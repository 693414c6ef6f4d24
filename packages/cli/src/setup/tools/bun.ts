import { codeOf } from "../../edit/config-module.js";
import { readText } from "../../edit/text-file.js";
import { type TomlKey, tomlList, withTomlItem } from "../../edit/toml.js";
import { editIn, errorIn, type Finding } from "../finding.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints, subcommandOf } from "./shared/calls.js";
import { existing, namedConfigs } from "./shared/config-files.js";
import { unlessOnlyInDevelopment } from "./shared/production.js";
import type { Tool } from "./tool.js";

const ENTRY = "buildwright/bun";

const RUN: TomlKey = { table: "", key: "preload" };
const TEST: TomlKey = { table: "test", key: "preload" };
/** For the pages that `Bun.serve` bundles. */
const SERVE: TomlKey = { table: "serve.static", key: "plugins" };

const PLUGIN_IN_BUILD = [
  `  import buildwright from "${ENTRY}";`,
  "  await Bun.build({ entrypoints: [...], plugins: [buildwright] });",
].join("\n");

const sourcesOf = (workspace: Workspace): string[] => workspace.glob("**/*.{ts,tsx,mts,js,mjs}");

function servesPages(calls: readonly ScriptCommand[], workspace: Workspace): boolean {
  if (calls.some(({ args }) => args.some((arg) => arg.endsWith(".html")))) return true;
  return sourcesOf(workspace).some((file) => /\bfrom\s*["'].*\.html["']/.test(readText(file)));
}

function* checkSetting(file: string, setting: TomlKey): Iterable<Finding> {
  const text = readText(file);
  if (tomlList(text, setting).includes(ENTRY)) return;
  const place = setting.table ? `"${setting.key}" under [${setting.table}]` : `"${setting.key}"`;
  const lack = {
    problem: `Bun runs without ${ENTRY} in ${place}.`,
    fix: `Put "${ENTRY}" first in ${place}.`,
    summary: `added ${ENTRY} to ${place}`,
  };
  yield editIn(file, lack, withTomlItem(text, setting, ENTRY));
}

/** Bun's bundler takes no plugins from bunfig.toml. */
function* checkBundling(calls: readonly ScriptCommand[], workspace: Workspace): Iterable<Finding> {
  for (const call of calls) {
    if (!/^(build|compile)$/.test(subcommandOf(call))) continue;
    const problem = `The script "${call.script}" runs "bun ${subcommandOf(call)}", which takes no plugins.`;
    yield errorIn(
      workspace.manifestPath,
      problem,
      `Build from a script of your own:\n${PLUGIN_IN_BUILD}`,
    );
  }
  for (const file of workspace.glob("{,scripts/,tools/}*.{ts,mts,js,mjs}")) {
    const code = codeOf(file);
    if (!/\bBun\.build\(/.test(code) || /buildwright\/(bun|esbuild)/.test(code)) continue;
    const problem = `Bun.build runs without the ${ENTRY} plugin.`;
    yield errorIn(file, problem, `Give it the plugin:\n${PLUGIN_IN_BUILD}`);
  }
}

export const bun: Tool = {
  title: "Bun",
  programs: ["bun"],
  packages: ["@types/bun", "bun-types"],
  // Bun's lockfile is no sign of use: many projects install with Bun and run on Node.
  isUsed: ({ calls, packages }) => packages.length > 0 || !calls.every(onlyPrints),
  readsTypegen: (call) => subcommandOf(call) === "check",
  *check({ calls }, workspace) {
    const files = [workspace.path("bunfig.toml"), ...existing(calls.flatMap(namedConfigs))];
    const settings = servesPages(calls, workspace) ? [RUN, TEST, SERVE] : [RUN, TEST];
    for (const file of new Set(files)) {
      for (const setting of settings) {
        for (const finding of checkSetting(file, setting)) {
          yield setting === RUN ? unlessOnlyInDevelopment(finding, workspace) : finding;
        }
      }
    }
    yield* checkBundling(calls, workspace);
  },
};
