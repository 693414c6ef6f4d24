import type * as ts from "typescript";
import { readSource } from "../../../../shared/project/source-text.js";
import { bundledCompiler } from "../../../../shared/project/bundled-compiler.js";
import type { Formatting, NativeDiagnostic } from "../api.js";

const HOST: ts.FormatDiagnosticsHost = {
  getCurrentDirectory: () => process.cwd(),
  getCanonicalFileName: (name) => name,
  getNewLine: () => "\n",
};

function toChain({
  text,
  category,
  code,
  messageChain,
}: NativeDiagnostic): ts.DiagnosticMessageChain {
  return {
    messageText: text,
    category,
    code: Number(code),
    ...(messageChain && { next: messageChain.map(toChain) }),
  };
}

function toClassic(diagnostic: NativeDiagnostic): ts.Diagnostic {
  const { fileName, pos, end, category, code, relatedInformation } = diagnostic;
  return {
    // The formatters read no more of a file, and only print the code.
    file: fileName ? ({ fileName, text: readSource(fileName) } as ts.SourceFile) : undefined,
    code: code as number,
    start: pos,
    length: end - pos,
    category,
    messageText: toChain(diagnostic),
    ...(relatedInformation?.length && { relatedInformation: relatedInformation.map(toClassic) }),
  };
}

function formatter(
  name: "formatDiagnostics" | "formatDiagnosticsWithColorAndContext",
): (diagnostics: readonly NativeDiagnostic[]) => string {
  const format = (diagnostic: NativeDiagnostic): string =>
    bundledCompiler()
      [name]([toClassic(diagnostic)], HOST)
      .replace(` TS${diagnostic.code}: `, ` ${diagnostic.source ?? "TS"}${diagnostic.code}: `);
  return (diagnostics) => diagnostics.map(format).join("");
}

const compareText = (a = "", b = ""): number => Number(a > b) - Number(a < b);

/** The API prints nothing, so the bundled compiler does. */
export const FORMATTING: Formatting = {
  formatDiagnostics: formatter("formatDiagnostics"),
  formatDiagnosticsWithColorAndContext: formatter("formatDiagnosticsWithColorAndContext"),
  sortAndDeduplicateDiagnostics: (diagnostics) =>
    [...new Map(diagnostics.map((each) => [JSON.stringify(each), each])).values()].sort(
      (a, b) =>
        compareText(a.fileName, b.fileName) ||
        a.pos - b.pos ||
        a.end - b.end ||
        Number(a.code) - Number(b.code) ||
        compareText(a.text, b.text),
    ),
};
