import { readModule } from "../../edit/config-module.js";
import { readText } from "../../edit/text-file.js";
import { MODULE_FILE, TYPESCRIPT_FILE } from "../../file-kinds.js";
import { callsOf, pathIn } from "../commands.js";
import { doubtIn, errorIn, type Finding } from "../finding.js";
import { isOutput } from "../projects.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { checkPlugin, instructions, plugin } from "./shared/plugin-list.js";
import type { Tool } from "./tool.js";

const PLUGIN = plugin("esbuild");
const IMPORTS_ESBUILD = /(from\s*|require\(|import\()["']esbuild["']/;

/** esbuild has no configuration file: these are the project's scripts that call its API. */
function buildScripts(workspace: Workspace): string[] {
  const run = callsOf(workspace, "node", "tsx", "ts-node", "bun", "deno").flatMap((call) =>
    call.args.flatMap((arg) => [pathIn(call, arg), `${pathIn(call, arg)}.js`]),
  );
  const nearby = workspace.declares("esbuild")
    ? workspace.glob("{,scripts/,build/,tools/}*.{js,mjs,cjs,ts,mts,cts}")
    : [];
  return [...new Set([...run, ...nearby])].filter((file) => {
    const text = MODULE_FILE.test(file) ? readText(file) : "";
    const builds = IMPORTS_ESBUILD.test(text) && /\b(build|buildSync|context)\(/.test(text);
    return builds && !isOutput(workspace, file);
  });
}

function* checkScript(file: string, workspace: Workspace): Iterable<Finding> {
  const module = readModule(file);
  if (module?.calls(/\bbuildSync$/).length) {
    const problem = "esbuild's buildSync() takes no plugins.";
    yield errorIn(file, problem, `Call build(). ${instructions(PLUGIN)}`);
  }
  const calls = module?.calls(/^(esbuild\s*\.|require\(["']esbuild["']\)\s*\.)?(build|context)$/);
  // A call without options is one of a function of the script's own.
  const options = calls?.flatMap((call) => call.arguments.slice(0, 1)) ?? [];
  if (options.length === 0 && module?.calls(/\bbuildSync$/).length) return;
  const objects = options.map((argument) => module!.objectsIn(argument));
  const isWrittenOut = objects.length > 0 && objects.every((found) => found !== undefined);
  const configs = isWrittenOut ? objects.flat() : undefined;
  yield* checkPlugin({ title: "esbuild", plugin: PLUGIN, file, module, configs }, workspace);
}

function* checkCall(call: ScriptCommand, workspace: Workspace): Iterable<Finding> {
  const entries = call.args.filter((arg) => !arg.startsWith("-"));
  const isPlain = (entry: string): boolean =>
    entry.endsWith(".css") || isOutput(workspace, pathIn(call, entry));
  if (entries.every(isPlain)) return;
  const namesSources = entries.some((entry) => TYPESCRIPT_FILE.test(entry) || /[*$]/.test(entry));
  const problem = `The script "${call.script}" runs esbuild's command line, which takes no plugins.`;
  const fix = `Call esbuild's build() from a script of your own. ${instructions(PLUGIN)}`;
  yield (namesSources ? errorIn : doubtIn)(workspace.manifestPath, problem, fix);
}

export const esbuild: Tool = {
  title: "esbuild",
  programs: ["esbuild"],
  findConfigs: (_, workspace) => buildScripts(workspace),
  *check({ calls, configFiles }, workspace) {
    for (const call of calls) yield* checkCall(call, workspace);
    for (const file of configFiles) yield* checkScript(file, workspace);
  },
};
