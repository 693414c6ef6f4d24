import type { ScriptCommand } from "../../commands.js";

export const REGISTER = "buildwright/register";

export const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;

/** The values of a flag, written as `--flag value` or as `--flag=value`. */
export function valuesOf(args: readonly string[], ...flags: string[]): string[] {
  return args.flatMap((arg, index) => {
    const [, name = "", value = ""] = /^(-[^=]+)=(.*)$/s.exec(arg) ?? [];
    if (flags.includes(name)) return [value];
    return flags.includes(args[index - 1] ?? "") ? [arg] : [];
  });
}

/** The modules that Node, or a command that takes its flags, loads before anything else. */
export function preloadsOf({ args, env }: ScriptCommand): string[] {
  const words = [...(env.NODE_OPTIONS ?? "").split(/\s+/), ...args];
  return valuesOf(words, "--import", "--require", "-r", "--loader", "--experimental-loader");
}

export function onlyPrints({ args }: ScriptCommand): boolean {
  return /^(-v|-V|--version|-h|--help)$/.test(args[0] ?? "");
}

/** The program's arguments, whether it is called by its name or through `buildwright`. */
export function ownArguments({ program, args }: ScriptCommand): readonly string[] {
  return program === "buildwright" ? args.slice(1) : args;
}
