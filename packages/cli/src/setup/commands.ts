import { join, resolve } from "node:path";
import { readJson } from "../edit/json.js";
import { parseScript } from "./shell/parse.js";
import { isCommand, type ScriptCommand, type Setting, type Step } from "./shell/steps.js";
import type { Workspace } from "./workspace.js";

/** JSON has no comments, so people write them as scripts with such names. */
const COMMENT = /^(\/\/|#|_+comment|[-=*_ ]{2,}$)/i;

/** A line of shell in a JSON file: a script in package.json, or a task of another tool. */
export interface ScriptText {
  readonly name: string;
  readonly text: string;
  readonly file: string;
  readonly path: string[];
}

export interface Script extends ScriptText {
  readonly steps: readonly Step[];
  /** The steps that are not other scripts. */
  readonly commands: readonly ScriptCommand[];
}

const parsed = new WeakMap<Workspace, { readonly key: string; readonly scripts: Script[] }>();

/** What a line of shell runs, when it starts in `folder`. */
export function stepsOf(
  workspace: Workspace,
  name: string,
  text: string,
  folder = workspace.root,
): Step[] {
  const isScript = (wanted: string, { place, directory }: Setting): boolean => {
    const folders = place === "members" ? workspace.monorepoFolders : [directory];
    return folders.some((each) => readJson(join(each, "package.json"), ["scripts", wanted]));
  };
  return parseScript(name, text, folder, isScript);
}

/** The script of that name in package.json. Its text is empty when there is none. */
export function packageScript(workspace: Workspace, name: string): ScriptText {
  const text = workspace.manifest.scripts?.[name];
  const path = ["scripts", name];
  return { name, text: typeof text === "string" ? text : "", file: workspace.manifestPath, path };
}

export function packageScripts(workspace: Workspace): ScriptText[] {
  const file = workspace.manifestPath;
  return Object.entries(workspace.manifest.scripts ?? {}).flatMap(([name, text]) =>
    typeof text === "string" ? { name, text, file, path: ["scripts", name] } : [],
  );
}

/** CDK keeps the commands that compile and run its app in cdk.json. */
function cdkScripts(workspace: Workspace): ScriptText[] {
  const file = workspace.path("cdk.json");
  return ["build", "app"].flatMap((key) => {
    const text = readJson(file, [key]);
    return typeof text === "string" ? { name: `${key} of cdk.json`, text, file, path: [key] } : [];
  });
}

export function scriptsOf(workspace: Workspace): Script[] {
  const entries = [...packageScripts(workspace), ...cdkScripts(workspace)].filter(
    ({ name }) => !COMMENT.test(name),
  );
  const key = JSON.stringify(entries);
  const known = parsed.get(workspace);
  if (known?.key === key) return known.scripts;
  const scripts = entries.map((script) => {
    const steps = stepsOf(workspace, script.name, script.text);
    return { ...script, steps, commands: steps.filter(isCommand) };
  });
  parsed.set(workspace, { key, scripts });
  return scripts;
}

/** Reads each script only when it is asked for: the change for one may have been made in another. */
export function* currentScripts(workspace: Workspace): Generator<Script> {
  for (const { name } of scriptsOf(workspace)) {
    yield scriptsOf(workspace).find((script) => script.name === name)!;
  }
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

/** Whether the call is one of Buildwright's commands, such as `typegen`. */
export const isOwnCommand = ({ program, args }: ScriptCommand, command: string): boolean =>
  program === "buildwright" && args[0] === command;

export function runsTypegen({ commands }: Script): boolean {
  return commands.some((call) => isOwnCommand(call, "typegen"));
}

/** The commands that the steps run, with those of the scripts that they call. */
export function commandsIn(
  workspace: Workspace,
  steps: readonly Step[],
  seen = new Set<string>(),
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

/** The commands that run before the call: earlier in its script, or in the `pre` script for it. */
export function commandsBefore(workspace: Workspace, call: ScriptCommand): ScriptCommand[] {
  const stepsIn = (name: string): readonly Step[] =>
    scriptsOf(workspace).find((script) => script.name === name)?.steps ?? [];
  const own = stepsIn(call.script);
  const position = own.findIndex((step) => isCommand(step) && step.start === call.start);
  const runsPreScripts = workspace.packageManager.name !== "yarn-berry";
  const earlier = [
    ...(runsPreScripts ? stepsIn(`pre${call.script}`) : []),
    ...own.slice(0, position),
  ];
  return commandsIn(workspace, earlier);
}

export function followsTypegen(workspace: Workspace, call: ScriptCommand): boolean {
  return commandsBefore(workspace, call).some((earlier) => isOwnCommand(earlier, "typegen"));
}
