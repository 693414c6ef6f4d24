import type { Flag, JsonOptions, Options } from "../../model/options.js";
import { isIdentifier } from "../../names.js";
import { suggest } from "./literals.js";

export const FLAGS: readonly Flag[] = [
  "toBuilder",
  "staged",
  "setOnce",
  "persistent",
  "freeze",
  "metadata",
];
export const CHOICES: Readonly<Record<string, readonly string[]>> = {
  access: ["public", "protected", "private"],
  check: ["compile", "runtime"],
  warnings: ["warn", "error", "strict", "off"],
};

/** The options that are names, each with its test. */
export const NAMES: Readonly<Record<string, (name: string) => boolean>> = {
  setterPrefix: (name) => name === "" || isIdentifier(name),
  builderMethodName: (name) =>
    name === "" ||
    (isIdentifier(name) && !/^(prototype|constructor|toBuilder|__proto__|\$builder)$/.test(name)),
  buildMethodName: (name) => isIdentifier(name) && !/^(then$|constructor$|[$_])/.test(name),
};

const PROJECT_OPTIONS = [
  ...Object.keys(NAMES),
  ...Object.keys(CHOICES),
  ...FLAGS,
  "json",
  "inherited",
  "optionsObject",
  "importSources",
];
/** Keys of the entry that belong to tsserver and ts-patch. */
const HOST_KEYS = [
  "name",
  "transform",
  "transformProgram",
  "import",
  "type",
  "after",
  "afterDeclarations",
  "beforeEmit",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "global",
];

export const JSON_CHOICES: Readonly<Record<string, readonly string[]>> = {
  unknownKeys: ["ignore", "refuse"],
  keys: ["snake_case", "kebab-case", "PascalCase", "CONSTANT_CASE"],
};
export const JSON_FLAGS: readonly string[] = ["write", "describe"];

const oneOf = (choices: readonly string[]): string =>
  `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`;

function problemWithJson(value: unknown): string | undefined {
  if (typeof value === "boolean") return undefined;
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return '"json" must be true, false or an object of options';
  }
  const known = [...Object.keys(JSON_CHOICES), ...JSON_FLAGS];
  for (const [name, given] of Object.entries(value)) {
    if (!known.includes(name)) return `"json" has no option "${name}"; use ${suggest(name, known)}`;
    const choices = JSON_CHOICES[name];
    const isValid = choices ? choices.includes(given) : typeof given === "boolean";
    if (!isValid) {
      return `"${name}" of "json" must be ${choices ? oneOf(choices) : "true or false"}`;
    }
  }
  return undefined;
}

function jsonOptions(value: unknown): JsonOptions | undefined {
  return value ? { ...(value as JsonOptions) } : undefined;
}

function problemWith(name: string, value: unknown): string | undefined {
  if (!PROJECT_OPTIONS.includes(name)) {
    return `"${name}" is not a project-wide option; use ${suggest(name, PROJECT_OPTIONS)}`;
  }
  if (name === "json") return problemWithJson(value);
  if (name === "importSources") {
    return Array.isArray(value) && value.every((source) => typeof source === "string")
      ? undefined
      : '"importSources" must be an array of module names';
  }
  const choices = CHOICES[name];
  const isValid = NAMES[name];
  if (choices) {
    return choices.includes(value as string) ? undefined : `"${name}" must be ${oneOf(choices)}`;
  }
  if (isValid) {
    return typeof value === "string" && isValid(value)
      ? undefined
      : `"${name}" must be an identifier that is not reserved`;
  }
  return typeof value === "boolean" ? undefined : `"${name}" must be true or false`;
}

/** The project-wide defaults in the tsconfig entry, and what is wrong with it. */
export function readProject(entry: Readonly<Record<string, unknown>> = {}): {
  defaults: Partial<Options>;
  problems: string[];
} {
  const defaults: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, value] of Object.entries(entry)) {
    if (HOST_KEYS.includes(name) || value === undefined) continue;
    const problem = problemWith(name, value);
    if (problem) problems.push(problem);
    else defaults[name] = name === "json" ? jsonOptions(value) : value;
  }
  return { defaults, problems };
}
