import { readJson, setJson } from "../../edit/json.js";
import { splice } from "../../edit/text-file.js";
import { type ScriptCommand, stepsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import { insertArguments } from "../script-edits.js";
import { isCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { TYPESCRIPT_FILE } from "./shared/calls.js";

/** The flag takes no package's name, and `npm:` finds only what came from the registry. */
export const PRELOAD_FILE = "buildwright.preload.mjs";
const PRELOAD = `--preload=./${PRELOAD_FILE}`;
const IS_OURS = /buildwright(\/register|\.preload\.mjs)$/;

/** What the preload needs, which runs in the program's sandbox. */
const PERMISSIONS = [
  { needed: "--allow-read=.", whole: /^(--allow-read|-[A-Z]*R[A-Z]*)$/, kind: /^(--\w+-read|-R)/ },
  {
    needed: "--ignore-env",
    whole: /^(--(allow|ignore)-env|-[A-Z]*E[A-Z]*)$/,
    kind: /^(--\w+-env|-E)/,
  },
];

/** A task in deno.json, or a script in package.json, which `deno task` runs too. */
export interface Task {
  readonly name: string;
  readonly text: string;
  readonly file: string;
  readonly path: string[];
}

export function tasksOf(workspace: Workspace, config: string | undefined): Task[] {
  const file = workspace.manifestPath;
  const tasks = workspace.scripts.map(([name, text]): Task => ({
    name,
    text,
    file,
    path: ["scripts", name],
  }));
  if (config === undefined) return tasks;
  for (const [name, task] of Object.entries(readJson(config, ["tasks"]) ?? {})) {
    const path = typeof task === "string" ? ["tasks", name] : ["tasks", name, "command"];
    const text = readJson(config, path);
    if (typeof text === "string") tasks.push({ name, text, file: config, path });
  }
  return tasks;
}

export function denoCallsIn({ name, text }: Task, workspace: Workspace): ScriptCommand[] {
  return stepsOf(workspace, name, text)
    .filter(isCommand)
    .filter(({ program }) => program === "deno");
}

const isLocalSource = (arg: string): boolean => TYPESCRIPT_FILE.test(arg) && !/^\w+:|^-/.test(arg);

/** `deno main.ts` is `deno run main.ts`. */
function subcommandOf({ args }: ScriptCommand): string | undefined {
  return /^[a-z]+$/.test(args[0] ?? "") ? args[0] : undefined;
}

function runsSources(call: ScriptCommand): boolean {
  const subcommand = subcommandOf(call) ?? "run";
  if (subcommand === "test" || subcommand === "bench") return true;
  const entry = call.args.slice(subcommandOf(call) ? 1 : 0).find((arg) => /^[^-].*[.:]/.test(arg));
  const runsTool = /^(npm|jsr|https?):/.test(entry ?? "");
  return /^(run|serve|watch)$/.test(subcommand) && !runsTool && call.args.some(isLocalSource);
}

function checksTypes(call: ScriptCommand): boolean {
  if (call.args.includes("--no-check")) return false;
  return /^(check|test|bench)$/.test(subcommandOf(call) ?? "") || call.args.includes("--check");
}

/** The flags to add, or nothing when the user has narrowed a permission and must choose. */
function flagsFor({ args }: ScriptCommand): string | undefined {
  if (args.some((arg) => /^(-A|--allow-all)$/.test(arg))) return PRELOAD;
  if (args.some((arg) => /^(-P|--permission-set)/.test(arg))) return undefined;
  const lacking = PERMISSIONS.filter(
    ({ needed, whole }) => !args.some((arg) => arg === needed || whole.test(arg)),
  );
  if (lacking.some(({ kind }) => args.some((arg) => kind.test(arg)))) return undefined;
  return [PRELOAD, ...lacking.map(({ needed }) => needed)].join(" ");
}

export const ALL_FLAGS = [PRELOAD, ...PERMISSIONS.map(({ needed }) => needed)].join(" ");

export function typegenCommand(workspace: Workspace): string {
  // Only the packages in package.json put their commands on a task's PATH.
  return workspace.declares("buildwright")
    ? "buildwright typegen"
    : "deno run -A npm:buildwright typegen";
}

export function setTask(task: Task, level: Finding["level"], problem: string): Finding {
  const { name, text, file, path } = task;
  const setting = `the task "${name}" to ${JSON.stringify(text)}`;
  const change = { summary: `set ${setting}`, apply: () => setJson(file, path, text) };
  return { level, file, problem, fix: `Set ${setting}.`, change };
}

/** The first thing to mend in a task. `init` comes back for the next. */
export function checkTask(task: Task, workspace: Workspace): Finding | undefined {
  const { name, text, file } = task;
  const calls = denoCallsIn(task, workspace);

  const unhooked = calls.find(
    (call) => runsSources(call) && !call.args.some((arg) => IS_OURS.test(arg)),
  );
  if (unhooked) {
    const problem = `The task "${name}" runs Deno without buildwright/register.`;
    const flags = unhooked.directory === workspace.root ? flagsFor(unhooked) : undefined;
    if (flags === undefined) {
      const fix = `Add ${PRELOAD}, and let it read the project's folder and the environment.`;
      return { level: "error", file, problem, fix };
    }
    const edit = insertArguments(unhooked, subcommandOf(unhooked) ? 1 : 0, flags);
    return setTask({ ...task, text: splice(text, edit.start, edit.text) }, "error", problem);
  }

  if (calls.some(checksTypes) && !/\btypegen\b/.test(text)) {
    const problem = `The task "${name}" checks types, and Deno sees builders only after typegen has run.`;
    return setTask({ ...task, text: `${typegenCommand(workspace)} && ${text}` }, "error", problem);
  }

  const bundling = calls.find((call) => /^(compile|bundle)$/.test(subcommandOf(call) ?? ""));
  if (!bundling || /\bbuildwright expand\b/.test(text)) return undefined;
  return {
    level: "error",
    file,
    problem: `The task "${name}" runs "deno ${bundling.args[0]}", which takes no plugins.`,
    fix: 'Give it a plain copy of the sources, from "buildwright expand src --out plain --force".',
  };
}
