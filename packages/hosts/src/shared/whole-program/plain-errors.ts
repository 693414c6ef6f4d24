// Errors about builders in plain words, on TypeScript 5 and 6. Offsets are the compiler's own.
import {
  type CheckedFile,
  explain,
  type Explanation,
  hideInternals,
  mayExplain,
  missingSetters,
} from "@buildwright/expander";
import type * as ts from "typescript";
import { classicTypes } from "./classic-types.js";
import type { FindExpanded } from "./diagnostics.js";
import { expandedFileOf } from "./substitutes.js";
import type { TypeScript } from "./typescript.js";

function checkedFile(file: ts.SourceFile, find: FindExpanded): CheckedFile {
  return { name: file.fileName, text: file.text, source: find(file)?.source.text };
}

/** For a diagnostic as the compiler gave it. Nothing unless it is about the use of a builder. */
export function explanationOf(
  ts: TypeScript,
  program: ts.Program,
  { file, start, length = 0, code, messageText }: ts.Diagnostic,
  find: FindExpanded = expandedFileOf,
): Explanation | undefined {
  if (!file || start === undefined) return undefined;
  const error = {
    start,
    length,
    code,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  };
  if (!mayExplain(error)) return undefined;
  return explain(error, checkedFile(file, find), classicTypes(ts, program.getTypeChecker(), file));
}

function withoutInternals<D extends ts.DiagnosticRelatedInformation>(
  ts: TypeScript,
  diagnostic: D,
  source: string | undefined,
): D {
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n");
  const messageText = hideInternals(message, source);
  return messageText === message ? diagnostic : { ...diagnostic, messageText };
}

/** The diagnostics with their codes and positions, and in plain words where there are any. */
export function explainDiagnostics<D extends ts.Diagnostic>(
  ts: TypeScript,
  program: ts.Program,
  diagnostics: readonly D[],
  find: FindExpanded = expandedFileOf,
): D[] {
  return diagnostics.map((diagnostic) => {
    const { file, relatedInformation } = diagnostic;
    const explanation = explanationOf(ts, program, diagnostic, find);
    if (explanation) {
      // The related information would point into generated types, which the new message leaves out.
      return { ...diagnostic, messageText: explanation.message, relatedInformation: undefined };
    }
    const source = file && (find(file)?.source ?? file).text;
    const shown = withoutInternals(ts, diagnostic, source);
    const related = relatedInformation?.map((each) => withoutInternals(ts, each, source));
    const isRelatedChanged = related?.some((each, index) => each !== relatedInformation![index]);
    return isRelatedChanged ? { ...shown, relatedInformation: related } : shown;
  });
}

/** The setters that the builder before the caret's dot still needs. */
export function missingSettersAt(
  ts: TypeScript,
  program: ts.Program,
  file: ts.SourceFile,
  caret: number,
): string[] {
  const checked = { name: file.fileName, text: file.text };
  return missingSetters(checked, caret, classicTypes(ts, program.getTypeChecker(), file));
}
