import { blankSourceFile } from "ts-blank-space";
import { elide, type Range } from "./elision.js";
import { parse, type ParsedFile } from "./parse.js";
import { type Survey, survey } from "./survey.js";

export interface Erased {
  readonly text: string;
  /** The parse of the text with its types. */
  readonly file: ParsedFile;
  readonly found: Survey;
}

function blank(text: string, ranges: readonly Range[]): string {
  let result = "";
  for (const { start, end, isStatement } of ranges) {
    const spaces = text.slice(start, end).replace(/[^\r\n]/g, " ");
    // The semicolon keeps the statements before and after apart.
    result += text.slice(result.length, start) + (isStatement ? `;${spaces.slice(1)}` : spaces);
  }
  return result + text.slice(result.length);
}

/**
 * An ES module with spaces in place of its types, so that every position stays. It means what the
 * compiler makes of the file for ES2022. Gives nothing where that takes more, or might.
 *
 * @param isVerbatim whether `verbatimModuleSyntax` is set
 */
export function erase(fileName: string, text: string, isVerbatim: boolean): Erased | undefined {
  const file = parse(fileName, text);
  if (file.parseDiagnostics.length > 0) return undefined;
  let isErasable = true;
  const erased = blankSourceFile(file, () => (isErasable = false));
  if (!isErasable) return undefined;
  const found = survey(file, erased);
  if (found.needsCompiler) return undefined;
  const elided = isVerbatim ? [] : elide(file, found);
  return elided && { text: blank(erased, elided), file, found };
}
