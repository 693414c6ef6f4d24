import { CATALOGUE, checkProjectOptions, type Diagnostic, type ExpandOptions } from "@buildwright/expander";
import { displayPath } from "./format.js";

/** The mistakes in a tsconfig's entry, each once, where expansion would repeat them in every annotated file. */
export function entryProblems(configPath: string, { project = {} }: ExpandOptions): Pick<Diagnostic, "code" | "message">[] {
  const { code, cause, fix } = CATALOGUE.projectOption;
  return checkProjectOptions(project).map((problem) => ({ code, message: `${cause.replace(/tsconfig\.json|\{problem\}/g, (part) => (part === "{problem}" ? problem : displayPath(configPath)))} ${fix}` }));
}
