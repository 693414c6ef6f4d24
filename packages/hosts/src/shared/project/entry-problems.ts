import {
  CATALOGUE,
  checkProjectOptions,
  type Diagnostic,
  type ExpandOptions,
} from "@buildwright/expander";
import { displayPath } from "./format.js";

/**
 * The mistakes in a tsconfig's entry, each once, where expansion would repeat them in every
 * annotated file.
 */
export function entryProblems(
  configPath: string | undefined,
  { project = {} }: ExpandOptions,
): Pick<Diagnostic, "code" | "message">[] {
  const { code, cause, fix } = CATALOGUE.projectOption;
  const file = displayPath(configPath ?? "tsconfig.json");
  return checkProjectOptions(project).map((problem) => ({
    code,
    message: `${cause.replace(/tsconfig\.json|\{problem\}/g, (part) => (part === "{problem}" ? problem : file))} ${fix}`,
  }));
}

/** `error BW025: ...`, for each mistake. */
export function formatEntryProblems({
  path,
  expandOptions,
}: {
  readonly path: string;
  readonly expandOptions: ExpandOptions;
}): string[] {
  return entryProblems(path, expandOptions).map(({ code, message }) => `error ${code}: ${message}`);
}
