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

export const UNKNOWN_KEYS: readonly string[] = ["ignore", "refuse"];

function isJsonOption(value: unknown): boolean {
  if (typeof value === "boolean") return true;
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Object.entries(value).every(
    ([name, choice]) => name === "unknownKeys" && UNKNOWN_KEYS.includes(choice),
  );
}

function jsonOptions(value: unknown): JsonOptions | undefined {
  return value ? { unknownKeys: (value as Partial<JsonOptions>).unknownKeys } : undefined;
}

function problemWith(name: string, value: unknown): string | undefined {
  if (!PROJECT_OPTIONS.includes(name)) {
    return `"${name}" is not a project-wide option; use ${suggest(name, PROJECT_OPTIONS)}`;
  }
  if (name === "json") {
    if (isJsonOption(value)) return undefined;
    return '"json" must be true, false or { "unknownKeys": "ignore" or "refuse" }';
  }
  if (name === "importSources") {
    return Array.isArray(value) && value.every((source) => typeof source === "string")
      ? undefined
      : '"importSources" must be an array of module names';
  }
  const choices = CHOICES[name];
  const isValid = NAMES[name];
  if (choices) {
    return choices.includes(value as string)
      ? undefined
      : `"${name}" must be one of ${choices.map((choice) => `"${choice}"`).join(", ")}`;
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
