import { operatorsIn } from "./words.js";

/** Whether every command of the line waits for one that is joined to its start with `&&`. */
export function isChain(line: string): boolean {
  return line.trim() !== "" && operatorsIn(line).every((operator) => /^(&&|[|()])$/.test(operator));
}

export interface LineUse {
  /** Whether arguments are added at the line's end, as by `npm run lint -- --fix`. */
  readonly takesArguments: boolean;
  /** Whether cmd.exe may run it. Yarn 2 and Deno have a shell like sh on every system. */
  readonly mayRunInCmd: boolean;
}

/**
 * A line that runs `first` and, only if that succeeds, does all that `line` did. A plain `&&` is
 * not enough: in `first && a || b`, a failure of `first` runs `b`, and may end with exit code 0.
 *
 * Gives nothing when no one line can do it: cmd.exe lacks `;`, and no argument may follow a `)`.
 */
export function inSequence(first: string, line: string, use: LineUse): string | undefined {
  if (line.trim() === "") return first;
  if (isChain(line)) return `${first} && ${line}`;
  const isForShOnly = operatorsIn(line).some((operator) => /[;\n#]/.test(operator));
  if (isForShOnly || !use.mayRunInCmd) return `${first} || exit 1; ${line}`;
  return use.takesArguments ? undefined : `${first} && (${line})`;
}
