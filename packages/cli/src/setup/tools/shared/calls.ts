import { type ScriptCommand, valuesOf } from "../../commands.js";
import type { Finding } from "../../finding.js";
import { type Rewrite, rewriteCalls } from "../../script-edits.js";
import type { Workspace } from "../../workspace.js";

export const REGISTER = "buildwright/register";

export const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;

const PRELOAD_FLAGS = ["--import", "--require", "-r", "--loader", "--experimental-loader"];

/** The modules that Node, or a command that takes its flags, loads before anything else. */
export function preloadsOf(call: ScriptCommand): string[] {
  const args = [...(call.env.NODE_OPTIONS ?? "").split(/\s+/), ...call.args];
  return valuesOf({ ...call, args }, PRELOAD_FLAGS);
}

export function onlyPrints({ args }: ScriptCommand): boolean {
  return /^(-v|-V|--version|-h|--help)$/.test(args[0] ?? "");
}

/** The program's arguments, whether it is called by its name or through `buildwright`. */
export function ownArguments({ program, args }: ScriptCommand): readonly string[] {
  return program === "buildwright" ? args.slice(1) : args;
}

/** Keeps to the calls that a tool has claimed, which leaves out those run in other packages. */
export function rewriteOwnCalls(
  calls: readonly ScriptCommand[],
  workspace: Workspace,
  rewrite: (call: ScriptCommand) => Rewrite | undefined,
): Iterable<Finding> {
  return rewriteCalls(workspace, (call) => (calls.includes(call) ? rewrite(call) : undefined));
}
