import { join, resolve } from "node:path";
import { readJson } from "../edit/json.js";
import { parseScript } from "./shell/parse.js";
import { isCommand, type ScriptCommand, type Setting, type Step } from "./shell/steps.js";
import type { Workspace } from "./workspace.js";

export type { ScriptCommand };

/** The arguments with which tsc does something other than compile. */
export const COMPILES_NOTHING = /^(--init|-v|--version|-h|--help|--all|--showConfig|--clean)$/i;
/** JSON has no comments, so people write them as scripts with such names. */
const COMMENT = /^(\/\/|#|_+comment|[-=*_ ]{2,}$)/i;

export interface Script {
  readonly name: string;
  readonly text: string;
  readonly steps: readonly Step[];
  /** The steps that are not other scripts. */
  readonly commands: readonly ScriptCommand[];
}

const parsed = new WeakMap<Workspace, { readonly key: string; readonly scripts: Script[] }>();

/** What a line of shell runs, when it starts in the workspace's folder. */
export function stepsOf(workspace: Workspace, name: string, text: string): Step[] {
  const isScript = (wanted: string, { place, directory }: Setting): boolean => {
    const folders = place === "members" ? workspace.monorepoFolders : [directory];
    return folders.some((folder) => readJson(join(folder, "package.json"), ["scripts", wanted]));
  };
  return parseScript(name, text, workspace.root, isScript);
}

export function scriptsOf(workspace: Workspace): Script[] {
  const entries = workspace.scripts.filter(([name]) => !COMMENT.test(name));
  const key = JSON.stringify(entries);
  const known = parsed.get(workspace);
  if (known?.key === key) return known.scripts;
  const scripts = entries.map(([name, text]) => {
    const steps = stepsOf(workspace, name, text);
    return { name, text, steps, commands: steps.filter(isCommand) };
  });
  parsed.set(workspace, { key, scripts });
  return scripts;
}

export function allCalls(workspace: Workspace): ScriptCommand[] {
  return scriptsOf(workspace).flatMap(({ commands }) => commands);
}

/** Every call of one of the programs, in any script. */
export function callsOf(workspace: Workspace, ...programs: string[]): ScriptCommand[] {
  return allCalls(workspace).filter(({ program }) => programs.includes(program));
}

/** What the call gives to one of the flags, as `--flag value` or `--flag=value`. */
export function valuesOf({ args }: ScriptCommand, flags: readonly string[]): string[] {
  const words = args.flatMap((arg) => /^(-[^=]+)=(.*)$/.exec(arg)?.slice(1) ?? [arg]);
  return words.filter(
    (word, index) => !word.startsWith("-") && flags.includes(words[index - 1] ?? ""),
  );
}

/** The file that one of a call's arguments names. */
export function pathIn({ directory }: ScriptCommand, argument: string): string {
  return resolve(directory, argument.replaceAll("\\", "/"));
}

/** The files that scripts hand to one of the programs with a flag such as `--config`. */
export function flagValues(workspace: Workspace, programs: string[], flags: string[]): string[] {
  return callsOf(workspace, ...programs)
    .filter(({ place }) => place !== "members")
    .flatMap((call) => valuesOf(call, flags).map((value) => pathIn(call, value)));
}

const isTypegen = ({ program, args }: ScriptCommand): boolean =>
  program === "buildwright" && args[0] === "typegen";

export function runsTypegen({ commands }: Script): boolean {
  return commands.some(isTypegen);
}

/** The commands that steps come to, through the scripts that they run. */
function commandsIn(
  workspace: Workspace,
  steps: readonly Step[],
  seen: Set<string>,
): ScriptCommand[] {
  return steps.flatMap((step) => {
    if (isCommand(step)) return [step];
    if (step.place !== "here" || step.directory !== workspace.root) return [];
    const pattern = step.runs.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*");
    return scriptsOf(workspace).flatMap(({ name, steps: inner }) => {
      if (seen.has(name) || !new RegExp(`^${pattern}$`).test(name)) return [];
      seen.add(name);
      return commandsIn(workspace, inner, seen);
    });
  });
}

/**
 * Whether typegen runs before the call: in its script, in one that this runs, or in a `pre` one.
 */
export function followsTypegen(workspace: Workspace, call: ScriptCommand): boolean {
  const stepsIn = (name: string): readonly Step[] =>
    scriptsOf(workspace).find((script) => script.name === name)?.steps ?? [];
  const own = stepsIn(call.script);
  const position = own.findIndex((step) => isCommand(step) && step.start === call.start);
  const runsPreScripts = workspace.packageManager.name !== "yarn-berry";
  const earlier = [
    ...(runsPreScripts ? stepsIn(`pre${call.script}`) : []),
    ...own.slice(0, position),
  ];
  return commandsIn(workspace, earlier, new Set()).some(isTypegen);
}
