import type { Range } from "../edit/list.js";
import type { Workspace } from "./workspace.js";

/** One program that a package.json script runs. The range is that of the program's name. */
export interface ScriptCommand extends Range {
  readonly program: string;
  /** Without their quotes. */
  readonly args: readonly string[];
  readonly argRanges: readonly Range[];
  /** The variables that the script sets for it. */
  readonly env: Readonly<Record<string, string>>;
  /** The name of the script that holds it. */
  readonly script: string;
}

interface Word extends Range {
  readonly text: string;
}

const TOKENS = /(?<operator>[&|;()\n]+)|(?:"(?:[^"\\]|\\.)*"|'[^']*'|\\.|[^\s&|;()"'])+/g;
/** Words that may stand before the program: variables, launchers and their flags. */
const PREFIX = /^(\w+=.*|npx|pnpx|bunx|cross-env|env|time|exec|pnpm|yarn|npm|-.*)$/s;
/** The arguments of these programs, and the values of these flags, are commands themselves. */
const RUNS_ARGUMENTS = /^(concurrently|conc)$/;
const RUNS_VALUE = /^(--exec|-x|--onSuccess)$/;

/** The arguments with which tsc does something other than compile. */
export const COMPILES_NOTHING = /^(--init|-v|--version|-h|--help|--showConfig)$/i;

const unquote = (word: string): string => word.replace(/^(["'])(.*)\1$/s, "$2");

function commandsOf(words: readonly Word[], scriptNames: readonly string[]): ScriptCommand[] {
  const first = words.findIndex(({ text }) => !PREFIX.test(text));
  if (first < 0) return [];
  const [{ text, start, end }, ...rest] = words.slice(first) as [Word, ...Word[]];
  const launcher = words[first - 1]?.text;
  if (
    launcher === "npm" ||
    words.slice(0, first).some((word) => /^(-p|--package)$/.test(word.text))
  )
    return [];
  if ((launcher === "yarn" || launcher === "pnpm") && scriptNames.includes(text)) return [];
  const program = unquote(text).replace(/^(\.\/)?node_modules\/\.bin\//, "");
  const nested = rest.flatMap((word, index) => {
    const isCommand =
      /^["']/.test(word.text) &&
      (RUNS_ARGUMENTS.test(program) || RUNS_VALUE.test(rest[index - 1]?.text ?? ""));
    return isCommand ? parseScript(unquote(word.text), scriptNames, word.start + 1) : [];
  });
  const assignments = words.slice(0, first).flatMap((word) => {
    const match = /^(\w+)=(.*)$/s.exec(word.text);
    return match ? [[match[1]!, unquote(match[2]!)]] : [];
  });
  const args = rest.map((word) => unquote(word.text));
  const env = Object.fromEntries(assignments);
  return [{ program, args, argRanges: rest, env, script: "", start, end }, ...nested];
}

/** The programs that a script runs, in order. */
function parseScript(script: string, scriptNames: readonly string[], offset = 0): ScriptCommand[] {
  const groups: Word[][] = [[]];
  for (const { 0: text, index, groups: kinds } of script.matchAll(TOKENS)) {
    if (kinds!.operator) groups.push([]);
    else groups.at(-1)!.push({ text, start: offset + index, end: offset + index + text.length });
  }
  return groups.flatMap((words) => commandsOf(words, scriptNames));
}

export interface Script {
  readonly name: string;
  readonly text: string;
  readonly commands: readonly ScriptCommand[];
}

export function scriptsOf({ scripts }: Workspace): Script[] {
  const names = scripts.map(([name]) => name);
  return scripts.map(([name, text]) => ({
    name,
    text,
    commands: parseScript(text, names).map((call) => ({ ...call, script: name })),
  }));
}

/** Every call of one of the programs, in any script. */
export function callsOf(workspace: Workspace, ...programs: string[]): ScriptCommand[] {
  return scriptsOf(workspace).flatMap(({ commands }) =>
    commands.filter(({ program }) => programs.includes(program)),
  );
}

/** The files that scripts hand to one of the programs with a flag such as `--config`. */
export function flagValues(workspace: Workspace, programs: string[], flags: string[]): string[] {
  return callsOf(workspace, ...programs).flatMap(({ args }) => {
    const words = args.flatMap((arg) => (arg.startsWith("--") ? arg.split("=") : [arg]));
    return words
      .filter((word, index) => !word.startsWith("-") && flags.includes(words[index - 1] ?? ""))
      .map((word) => workspace.path(word));
  });
}

export function runsTypegen({ commands }: Script): boolean {
  return commands.some(({ program, args }) => program === "buildwright" && args[0] === "typegen");
}
