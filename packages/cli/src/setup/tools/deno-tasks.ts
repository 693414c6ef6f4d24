import { readJson } from "../../edit/json.js";
import { splice } from "../../edit/text-file.js";
import { TYPESCRIPT_FILE } from "../../file-kinds.js";
import { packageScripts, type ScriptText, stepsOf } from "../commands.js";
import { errorIn, type Finding, USE_MIRROR } from "../finding.js";
import { insertArguments, scriptFinding, withFirstCommand } from "../script-edits.js";
import { isCommand, type ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";

/** `--preload` takes no package's name, and `npm:` finds only packages from the registry. */
export const PRELOAD_FILE = "buildwright.preload.mjs";
const PRELOAD = `--preload=./${PRELOAD_FILE}`;
const IS_OURS = /buildwright(\/register|\.preload\.mjs)$/;

/**
 * The preload runs in the program's sandbox, and `needed` is the flag that it needs there. A flag
 * that matches `whole` grants that already. Any other that matches `kind` is the user's own limit.
 */
const PERMISSIONS = [
  { needed: "--allow-read=.", whole: /^(--allow-read|-[A-Z]*R[A-Z]*)$/, kind: /^(--\w+-read|-R)/ },
  {
    needed: "--ignore-env",
    whole: /^(--(allow|ignore)-env|-[A-Z]*E[A-Z]*)$/,
    kind: /^(--\w+-env|-E)/,
  },
];

/** The tasks in deno.json, and the scripts in package.json, which `deno task` runs too. */
export function tasksOf(workspace: Workspace, config: string | undefined): ScriptText[] {
  const tasks = packageScripts(workspace);
  if (config === undefined) return tasks;
  for (const [name, task] of Object.entries(readJson(config, ["tasks"]) ?? {})) {
    const path = typeof task === "string" ? ["tasks", name] : ["tasks", name, "command"];
    const text = readJson(config, path);
    if (typeof text === "string") tasks.push({ name, text, file: config, path });
  }
  return tasks;
}

export function denoCallsIn({ name, text }: ScriptText, workspace: Workspace): ScriptCommand[] {
  return stepsOf(workspace, name, text)
    .filter(isCommand)
    .filter(({ program }) => program === "deno");
}

const isLocalSource = (arg: string): boolean => TYPESCRIPT_FILE.test(arg) && !/^\w+:|^-/.test(arg);

/** `deno main.ts` is `deno run main.ts`. */
function denoCommand({ args }: ScriptCommand): string | undefined {
  return /^[a-z]+$/.test(args[0] ?? "") ? args[0] : undefined;
}

function runsSources(call: ScriptCommand): boolean {
  const subcommand = denoCommand(call) ?? "run";
  if (subcommand === "test" || subcommand === "bench") return true;
  const entry = call.args.slice(denoCommand(call) ? 1 : 0).find((arg) => /^[^-].*[.:]/.test(arg));
  const runsTool = /^(npm|jsr|https?):/.test(entry ?? "");
  return /^(run|serve|watch)$/.test(subcommand) && !runsTool && call.args.some(isLocalSource);
}

function checksTypes(call: ScriptCommand): boolean {
  if (call.args.includes("--no-check")) return false;
  return /^(check|test|bench)$/.test(denoCommand(call) ?? "") || call.args.includes("--check");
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

/** The first thing to mend in a task. `init` comes back for the next. */
export function checkTask(task: ScriptText, workspace: Workspace): Finding | undefined {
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
      return errorIn(file, problem, fix);
    }
    const edit = insertArguments(unhooked, denoCommand(unhooked) ? 1 : 0, flags);
    return scriptFinding({ ...task, text: splice(text, edit.start, edit.text) }, "error", problem);
  }

  if (calls.some(checksTypes) && !/\btypegen\b/.test(text)) {
    const problem = `The task "${name}" checks types, and Deno sees builders only after typegen has run.`;
    return scriptFinding(
      withFirstCommand(task, typegenCommand(workspace), workspace),
      "error",
      problem,
    );
  }

  const bundling = calls.find((call) => /^(compile|bundle)$/.test(denoCommand(call) ?? ""));
  if (!bundling || /\bbuildwright expand\b/.test(text)) return undefined;
  const problem = `The task "${name}" runs "deno ${bundling.args[0]}", which takes no plugins.`;
  return errorIn(file, problem, USE_MIRROR);
}
