import {
  type CompilerDiagnostic,
  type Diagnostic as OwnDiagnostic,
  explainAsync,
  type Explanation,
  hideInternals,
  mayExplain,
} from "@buildwright/expander";
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type DocumentDiagnosticParams,
  type FullDocumentDiagnosticReport,
} from "vscode-languageserver-protocol";
import { entryProblems } from "../../../shared/project/entry-problems.js";
import { PLUGIN_NAME } from "../../../shared/project/settings.js";
import type { ProjectConfig } from "../../../shared/tsconfig/index.js";
import type { InternalSourceFile } from "../../../shared/whole-program/typescript.js";
import { bundledCompiler } from "../../../shared/project/bundled-compiler.js";
import { isShownCode } from "../../shared/generated-code.js";
import { type Document, readIfThere, Text } from "../document.js";
import type { Handler, Handlers, RequestContext } from "../context.js";

export const OWN_SOURCE = "buildwright";

/** A diagnostic of the compiler's, in its terms, with the plain words for it if there are any. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  readonly error: CompilerDiagnostic;
  readonly explanation?: Explanation | undefined;
}

export function ownDiagnostic(
  text: Text,
  { code, message, ...span }: OwnDiagnostic,
  severity: DiagnosticSeverity = DiagnosticSeverity.Error,
): Diagnostic {
  const range = text.rangeOf(span);
  return { range, severity, code, source: OWN_SOURCE, message: `${code}: ${message}` };
}

/** The mistakes in a tsconfig's entry, shown on the entry unless that is inherited. */
export function entryDiagnostics({ path, expandOptions }: ProjectConfig): Diagnostic[] {
  const problems = entryProblems(path, expandOptions);
  if (problems.length === 0) return [];
  const text = new Text(readIfThere(path) ?? "");
  const name = JSON.stringify(PLUGIN_NAME);
  const start = text.content.indexOf(name);
  const span = start < 0 ? { start: 0, length: 0 } : { start, length: name.length };
  return problems.map((problem) => ownDiagnostic(text, { ...problem, ...span }));
}

const messageOf = ({ message }: Diagnostic): string =>
  typeof message === "string" ? message : message.value;

/** The compiler's diagnostics for a document. Those that `isWanted` are explained. */
export async function findingsIn(
  context: RequestContext,
  document: Document,
  isWanted: (error: CompilerDiagnostic) => boolean = () => true,
): Promise<Finding[]> {
  const report = await context.ask<FullDocumentDiagnosticReport>("textDocument/diagnostic", {
    textDocument: { uri: document.uri },
  });
  const findings = (report?.items ?? []).map((diagnostic) => {
    const span = document.expanded.spanOf(diagnostic.range);
    const error = { ...span, code: Number(diagnostic.code), message: messageOf(diagnostic) };
    return { diagnostic, error };
  });
  const needsWords = ({ error }: Finding): boolean => isWanted(error) && mayExplain(error);
  if (!findings.some(needsWords)) return findings;

  const { fileName, expanded, script } = document;
  const file = { name: fileName, text: expanded.content, source: script?.sourceText };
  const explained = await context.readTypes(document, (types) =>
    Promise.all(
      findings.map(async (finding) => {
        if (!needsWords(finding)) return finding;
        return { ...finding, explanation: await explainAsync(finding.error, file, types) };
      }),
    ),
  );
  return explained ?? findings;
}

function relatedForUser(
  context: RequestContext,
  { location, message }: DiagnosticRelatedInformation,
  source: string,
): DiagnosticRelatedInformation {
  const range = context.expandedAt(location.uri)?.rangeForUser(location.range) ?? location.range;
  return { location: { ...location, range }, message: hideInternals(message, source) };
}

/** Nothing for a diagnostic that only generated code caused. */
export function forUser(
  context: RequestContext,
  { script, source }: Document,
  { diagnostic, error, explanation }: Finding,
): Diagnostic | undefined {
  const isHint = diagnostic.severity === DiagnosticSeverity.Hint;
  if (script && isHint && !script.isWritten(error.start)) return undefined;
  const place = script?.positions.place(error);
  if (script && !place) return undefined;
  if (place?.replacement) return ownDiagnostic(source, place.replacement);

  const related = diagnostic.relatedInformation?.map((each) =>
    relatedForUser(context, each, source.content),
  );
  return {
    ...diagnostic,
    range: place ? source.rangeOf(place) : diagnostic.range,
    message: explanation?.message ?? hideInternals(error.message, source.content),
    // It would point into the types behind the sentence.
    relatedInformation: explanation ? undefined : related,
  };
}

function parse(
  fileName: string,
  text: string,
): { code: number; start: number; length: number; message: string }[] {
  const ts = bundledCompiler();
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest) as InternalSourceFile;
  return file.parseDiagnostics.map(({ code, start, length, messageText }) => {
    return { code, start, length, message: ts.flattenDiagnosticMessageText(messageText, "\n") };
  });
}

/**
 * In half-typed code, the parser may recover differently around generated text. If there is a sign
 * of that, gives the syntax errors of the user's text, and the codes of those that they replace.
 */
function syntaxErrors(
  { fileName, script, source, expanded }: Document,
  findings: readonly Finding[],
): { errors: Diagnostic[]; replaced: Set<number> } {
  const isSign = ({ error }: Finding): boolean =>
    error.code < 2000 && script?.isWritten(error.start) === false;
  if (!findings.some(isSign)) return { errors: [], replaced: new Set() };
  const own = parse(fileName, source.content);
  if (own.length === 0) return { errors: [], replaced: new Set() };
  const errors = own.map(({ code, message, ...span }) => {
    const range = source.rangeOf(span);
    return { range, severity: DiagnosticSeverity.Error, code, source: "ts", message };
  });
  return { errors, replaced: new Set(parse(fileName, expanded.content).map(({ code }) => code)) };
}

const diagnose: Handler<DocumentDiagnosticParams> = async (context, params, method) => {
  const document = context.documentAt(params.textDocument.uri);
  if (!document) return context.ask(method, params);
  // Its imports lead nowhere from the temporary folder.
  if (isShownCode(document.fileName)) return { kind: "full", items: [] };
  const findings = await findingsIn(context, document);
  const { errors, replaced } = syntaxErrors(document, findings);
  const { diagnostics = [], warnings = [] } = document.script?.expansion ?? {};
  const all = [
    ...errors,
    ...findings
      .filter(({ error }) => !replaced.has(error.code))
      .flatMap((finding) => forUser(context, document, finding) ?? []),
    ...diagnostics.map((own) => ownDiagnostic(document.source, own)),
    ...warnings.map((own) => ownDiagnostic(document.source, own, DiagnosticSeverity.Warning)),
  ];
  // Text that stands twice in the expansion has its errors twice.
  const unique = new Map(all.map((each) => [JSON.stringify([each.range, each.message]), each]));
  const startOf = ({ range }: Diagnostic): number => document.source.offsetAt(range.start);
  return { kind: "full", items: [...unique.values()].sort((a, b) => startOf(a) - startOf(b)) };
};

export const diagnostics: Handlers = { "textDocument/diagnostic": diagnose };
