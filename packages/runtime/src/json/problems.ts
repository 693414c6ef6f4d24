import { BuilderError, type BuilderIssue } from "../error.js";

/** A key that the input chose, in a record or a map or as an unknown key. No message shows it. */
export interface ChosenKey {
  readonly chosen: string;
}

export type Step = string | number | ChosenKey;

export interface Problem {
  path: readonly Step[];
  /** How many of the arrays and objects around the value have yet to add their step. */
  stepsLacking: number;
  /** Continues a sentence that starts with the path, unless the problem is `isWorded`. */
  readonly text: string;
  /** The text is a whole message of the user's, or of a rule. */
  readonly isWorded?: boolean;
  readonly isMissing?: boolean;
  /** Where inside the value a schema found the problem. */
  readonly inside?: readonly PropertyKey[];
  readonly cause?: unknown;
}

/** A hundred problems may lie below one key, so a huge one is cut short. */
const LONGEST_KEY = 200;

export function keyOf(step: Step): string | number {
  return typeof step === "object" ? step.chosen : step;
}

function accessor(key: string | number): string {
  const isName = typeof key === "string" && /^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(key);
  return isName ? `.${key}` : `[${JSON.stringify(key)}]`;
}

function pathText(path: readonly Step[], chosen: "shown" | "masked"): string {
  const parts = path.map((step) => {
    if (typeof step !== "object") return accessor(step);
    return chosen === "masked" ? "[*]" : accessor(step.chosen.slice(0, LONGEST_KEY));
  });
  return parts.join("").replace(/^\./, "");
}

export function messageOf({ path, text, isWorded }: Problem): string {
  if (isWorded) return text;
  return `${path.length > 0 ? pathText(path, "masked") : "the input"} ${text}`;
}

function issueOf(problem: Problem, chosen: "shown" | "masked"): BuilderIssue {
  const message = messageOf(problem);
  return problem.path.length > 0 ? { field: pathText(problem.path, chosen), message } : { message };
}

/**
 * The error's message is made from the masked paths, while `field` and `missing` have the real
 * ones.
 */
export function errorOf(className: string, problems: readonly Problem[]): BuilderError {
  const missing = problems.filter(({ isMissing }) => isMissing);
  const caused = problems.find(({ cause }) => cause !== undefined);
  const error = new BuilderError(
    className,
    problems.map((problem) => issueOf(problem, "masked")),
    {
      missing: missing.map(({ path }) => pathText(path, "shown")),
      ...(caused && { cause: caused.cause }),
    },
  );
  return Object.assign(error, { issues: problems.map((problem) => issueOf(problem, "shown")) });
}

/** A problem before it has a place. */
export type Finding = Omit<Problem, "path" | "stepsLacking">;

/** A message that starts with the field's name gets the field's path in its place. */
export function findingOf(message: string, name: string): Finding {
  return message.startsWith(`${name} `)
    ? { text: message.slice(name.length + 1) }
    : { text: message, isWorded: true };
}
