import { parseDocument } from "yaml";
import { readModule } from "../../edit/config-module.js";
import { isFile, readText } from "../../edit/text-file.js";
import { pathIn, stepsOf } from "../commands.js";
import { errorIn, type Finding } from "../finding.js";
import { isCommand, type ScriptCommand } from "../shell/steps.js";
import { mayEmit } from "../tools/tsc.js";
import { patchesTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { ownScriptOf } from "./harmless.js";
import { titleOf, unknownCalls } from "./readers.js";

/** Files that build a project without its scripts. */
const PIPELINES = ["Dockerfile*", "Makefile", ".github/workflows/*.{yml,yaml}", ".gitlab-ci.yml"];
/** What stands before a command in a Dockerfile or a Makefile. */
const COMMAND_PREFIX = /^\s*(RUN\s|[@-])/gm;
/** In JavaScript, the start of a program: its command, and its list of arguments. */
const STARTS_PROGRAM = /(?:(?:exec|spawn)\w*\(|\$)\s*(["'`])(.*?)\1(?:\s*,\s*\[(.*?)\])?/g;
const FIX = 'Call "buildwright tsc" in place of tsc.';

/** Lines of shell, and the file that holds them. */
interface Commands {
  readonly file: string;
  readonly lines: readonly string[];
}

function buildsWithStockTsc(workspace: Workspace, { lines }: Commands): boolean {
  return lines
    .flatMap((line) => stepsOf(workspace, "", line))
    .some((step) => isCommand(step) && step.program === "tsc" && mayEmit(step));
}

function commandsInScript(file: string): Commands {
  const code = readModule(file)?.code ?? "";
  const lines = Array.from(
    code.matchAll(STARTS_PROGRAM),
    ([, , command, args = ""]) => `${command} ${args.replace(/["'`,]/g, " ")}`,
  );
  return { file, lines };
}

function commandsBehind(call: ScriptCommand, workspace: Workspace): Commands {
  const script = call.program === "node" ? ownScriptOf(call, workspace) : undefined;
  if (script) return commandsInScript(script);
  const file = [call.spelling, ...call.args]
    .map((name) => pathIn(call, name))
    .find((path) => /\.(sh|bash|cmd|bat)$/.test(path) && isFile(path));
  if (file) return { file, lines: [readText(file)] };
  const start = call.args.findIndex((arg) => /^tsc(\s|$)/.test(arg));
  const lines = start < 0 ? [] : [call.args.slice(start).join(" ")];
  return { file: workspace.manifestPath, lines };
}

/** The strings under the keys, at any depth of a YAML document. */
function stringsUnder(keys: RegExp, value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const strings = [inner].flat(2).filter((item) => typeof item === "string");
    return keys.test(key) && strings.length > 0 ? strings : stringsUnder(keys, inner);
  });
}

/** In YAML only some keys hold commands: `tsc` under `needs` is the name of a job. */
function linesOfPipeline(file: string, text: string): string[] {
  if (!/\.ya?ml$/.test(file)) return text.replace(COMMAND_PREFIX, "").split(/(?<!\\\r?)\n/);
  const keys = file.endsWith(".gitlab-ci.yml") ? /^(before_|after_)?script$/ : /^run$/;
  return stringsUnder(keys, parseDocument(text).toJS());
}

/**
 * Finds stock tsc in files that scripts run, and in pipelines. Where typegen's files exist, it
 * would report no error and ship the classes unexpanded.
 */
export function* checkHiddenCompilers(workspace: Workspace): Iterable<Finding> {
  if (patchesTypeScript(workspace)) return;
  for (const call of unknownCalls(workspace)) {
    const commands = commandsBehind(call, workspace);
    if (!buildsWithStockTsc(workspace, commands)) continue;
    const problem = `The script "${call.script}" seems to call stock tsc through ${titleOf(call)}, and that does not expand @Builder.`;
    yield errorIn(commands.file, problem, FIX);
  }
  for (const file of workspace.glob(PIPELINES)) {
    const text = readText(file);
    const lines = linesOfPipeline(file, text);
    if (!buildsWithStockTsc(workspace, { file, lines })) continue;
    const mayBuildAnother = /working-directory|\bcd /.test(text);
    const problem = "It calls stock tsc, which does not expand @Builder.";
    yield { level: mayBuildAnother ? "warning" : "error", file, problem, fix: FIX };
  }
}
