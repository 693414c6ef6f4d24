import { parseDocument } from "yaml";
import { readModule } from "../../edit/config-module.js";
import { readJson } from "../../edit/json.js";
import { isFile, readText } from "../../edit/text-file.js";
import { commandsIn, isOwnCommand, pathIn, runsTypegen, scriptsOf, stepsOf } from "../commands.js";
import { errorIn, type Finding, warningIn } from "../finding.js";
import { isCommand, type ScriptCommand } from "../shell/steps.js";
import { toolOf } from "../tools/index.js";
import { compiles, mayEmit } from "../tools/tsc.js";
import { patchesTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { ownScriptOf } from "./harmless.js";
import { titleOf, unknownCalls } from "./readers.js";

/** Files that build a project without its scripts. */
const PIPELINES = [
  ...["Dockerfile*", "Makefile", ".github/workflows/*.{yml,yaml}", ".gitlab-ci.yml"],
  ...[".circleci/config.yml", "{azure,bitbucket}-pipelines.yml"],
];
/** Git's hooks. Unlike pipelines, they run in a checkout that has typegen's files. */
const HOOKS = [".husky/*", "{,.}lefthook.{yml,yaml}", ".lintstagedrc{,.json,.yml,.yaml}"];
/** In YAML only these keys hold commands: `tsc` under `needs` is the name of a job. */
const COMMAND_KEY = /^(run|command|(before_|after_)?script)$/;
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

interface Call {
  readonly call: ScriptCommand;
  readonly hasTypegen: boolean;
}

/** The calls that the lines make themselves, each with whether typegen has run before it. */
function callsIn(workspace: Workspace, { lines }: Commands): Call[] {
  const steps = lines.flatMap((line) => stepsOf(workspace, "", line));
  const runsAtInstall = scriptsOf(workspace).some(
    (script) => /^(prepare|postinstall)$/.test(script.name) && runsTypegen(script),
  );
  return steps.flatMap((call, index) => {
    if (!isCommand(call)) return [];
    const earlier = commandsIn(workspace, steps.slice(0, index));
    const hasTypegen = runsAtInstall || earlier.some((each) => isOwnCommand(each, "typegen"));
    return { call, hasTypegen };
  });
}

/** Stock tsc ships classes unexpanded. It can check their types, but only after typegen. */
function misusesStockTsc({ call, hasTypegen }: Call): boolean {
  return call.program === "tsc" && compiles(call) && (mayEmit(call) || !hasTypegen);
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

/** In lint-staged's configuration, each key is a pattern of files, and holds commands. */
const stagedCommands = (config: unknown): string[] => stringsUnder(/./, config);

function commandsOfPipeline(file: string): Commands {
  const text = readText(file);
  const yaml = (): unknown => parseDocument(text).toJS();
  if (file.includes(".lintstagedrc")) return { file, lines: stagedCommands(yaml()) };
  if (/\.ya?ml$/.test(file)) return { file, lines: stringsUnder(COMMAND_KEY, yaml()) };
  return { file, lines: text.replace(COMMAND_PREFIX, "").split(/(?<!\\\r?)\n/) };
}

/** Finds stock tsc in the files that scripts run, in pipelines and in Git's hooks. */
function* checkStockTsc(workspace: Workspace): Iterable<Finding> {
  const isMisused = (commands: Commands): boolean =>
    callsIn(workspace, commands).some(misusesStockTsc);
  for (const call of unknownCalls(workspace)) {
    const commands = commandsBehind(call, workspace);
    if (!isMisused(commands)) continue;
    const problem = `The script "${call.script}" seems to call stock tsc through ${titleOf(call)}, and that does not expand @Builder.`;
    yield errorIn(commands.file, problem, FIX);
  }
  const { manifestPath } = workspace;
  const staged = {
    file: manifestPath,
    lines: stagedCommands(readJson(manifestPath, ["lint-staged"])),
  };
  const pipelines = workspace.glob([...PIPELINES, ...HOOKS]).map(commandsOfPipeline);
  for (const { file } of [...pipelines, staged].filter(isMisused)) {
    const mayBuildAnother = /working-directory|\bcd /.test(readText(file));
    const subject = file === manifestPath ? '"lint-staged"' : "It";
    const problem = `${subject} calls stock tsc, which does not expand @Builder.`;
    yield (mayBuildAnother ? warningIn : errorIn)(file, problem, FIX);
  }
}

/** A pipeline starts from a clean checkout, which has no files from typegen. */
function* checkCheckers(workspace: Workspace): Iterable<Finding> {
  for (const file of workspace.glob(PIPELINES)) {
    for (const { call, hasTypegen } of callsIn(workspace, commandsOfPipeline(file))) {
      if (hasTypegen || !toolOf(call, workspace)?.readsTypegen?.(call, workspace)) continue;
      const problem = `It runs ${call.program}, which sees builders only after typegen has run.`;
      yield warningIn(file, problem, `Run "${workspace.runner} buildwright typegen" before it.`);
    }
  }
}

/** Checks the commands that stand outside package.json's scripts, which `init` does not edit. */
export function* checkHiddenCompilers(workspace: Workspace): Iterable<Finding> {
  if (!patchesTypeScript(workspace)) yield* checkStockTsc(workspace);
  yield* checkCheckers(workspace);
}
