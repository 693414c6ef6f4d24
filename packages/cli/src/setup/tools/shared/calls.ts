import { pathIn, valuesOf } from "../../commands.js";
import type { ScriptCommand } from "../../shell/steps.js";

export const REGISTER = "buildwright/register";

const PRELOAD_FLAGS = ["--import", "--require", "-r", "--loader", "--experimental-loader"];

/** The modules that Node, or a command that takes its flags, loads before anything else. */
export function preloadsOf(call: ScriptCommand): string[] {
  const args = [...(call.env.NODE_OPTIONS ?? "").split(/\s+/), ...call.args];
  return valuesOf({ ...call, args }, PRELOAD_FLAGS);
}

/** Whether the call only asks for help or a version. */
export function onlyPrints({ args }: ScriptCommand): boolean {
  return /^(-v|-V|--version|-h|--help)$/.test(args[0] ?? "");
}

/** The first argument that is not a flag, such as `build` in `bun --watch build`. */
export function subcommandOf({ args }: ScriptCommand): string {
  return args.find((arg) => !arg.startsWith("-")) ?? "";
}

/** The folder that `--root` names, or else the one that the call runs in. */
export function rootFlagOf(call: ScriptCommand): string {
  return pathIn(call, valuesOf(call, ["-r", "--root"])[0] ?? ".");
}
