import type {
  DeclarationOptions,
  Declarations,
  Diagnostic,
  ExpandOptions,
  Expansion,
} from "./api.js";
import { diagnostic } from "./catalogue/index.js";
import { checkFile } from "./check/file.js";
import { declareFile } from "./declare/file.js";
import type { Facts } from "./facts/index.js";
import { generateFile } from "./generate/file.js";
import type { FileModel } from "./model/file.js";
import type { Target } from "./model/target.js";
import { importSources } from "./read/decorators/imports.js";
import { readProject } from "./read/decorators/project.js";
import { readFile } from "./read/file.js";
import { PACKAGE } from "./syntax/imports.js";
import { Edits } from "./text/edits.js";

export type * from "./api.js";
export { CATALOGUE } from "./catalogue/index.js";
export * from "./explain/index.js";
export type * from "./facts/index.js";
export type * from "./linked-fields.js";
export { memberName } from "./names.js";
export { type CompilerDiagnostic, type Placement, Positions } from "./text/positions.js";

/** For a text that has no project: no name leads anywhere. */
const NO_FACTS: Facts = {
  declarationsOf: () => [],
  routeTo: () => undefined,
  typeAt: () => ({ kind: "unresolved", reason: "the file is read on its own", text: "any" }),
};

/** A cheap test that lets most files skip parsing. */
export function mayUseBuilder(text: string, options: ExpandOptions = {}): boolean {
  return (
    (text.includes(PACKAGE) || importSources(options).length > 0) &&
    text.includes("@") &&
    /Builder|Singular/.test(text)
  );
}

function run<Result>(
  fileName: string,
  text: string,
  options: ExpandOptions,
  facts: Facts,
  generate: (model: FileModel, targets: Target[]) => Result,
  fail: (reason: Diagnostic) => Result,
): Result | undefined {
  if (
    !/\.([cm]?ts|tsx)$/i.test(fileName) ||
    /\.d\.([^./\\]+\.)?[cm]?ts$/i.test(fileName) ||
    !mayUseBuilder(text, options)
  ) {
    return undefined;
  }
  try {
    const model = readFile(fileName, text, options, facts);
    return model && generate(model, checkFile(model));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail(
      diagnostic("tooDeep", { start: 0, length: 0 }, { reason: "it is nested too deeply" }),
    );
  }
}

/** Expands one file. Gives nothing when the file is to be left as it is. */
export function expand(
  fileName: string,
  text: string,
  options: ExpandOptions = {},
  facts: Facts = NO_FACTS,
): Expansion | undefined {
  return run(
    fileName,
    text,
    options,
    facts,
    (model, targets) => generateFile(model, targets, options),
    (reason) => ({
      text,
      segments: new Edits(text).apply().segments,
      diagnostics: [reason],
      warnings: [],
      waivers: [],
    }),
  );
}

/** The types of one file's builders, for tools that do not expand. */
export function declare(
  fileName: string,
  text: string,
  options: DeclarationOptions,
  facts: Facts = NO_FACTS,
): Declarations | undefined {
  return run(
    fileName,
    text,
    options,
    facts,
    (model, targets) => declareFile(model, targets, options),
    (reason) => ({ text: undefined, diagnostics: [reason], warnings: [], unreachable: [] }),
  );
}

/**
 * What is wrong with the tsconfig entry, each as a clause such as `"staged" must be true or false`.
 */
export function checkProjectOptions(entry: Readonly<Record<string, unknown>>): string[] {
  return readProject(entry).problems;
}
