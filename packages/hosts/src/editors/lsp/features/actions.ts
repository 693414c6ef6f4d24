import type { CompilerDiagnostic, Fix } from "@buildwright/expander";
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Diagnostic,
  DiagnosticSeverity,
  type WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { additionFix, fixableAt, overlaps } from "../../shared/fixes.js";
import type { Document } from "../document.js";
import type { Handler, Handlers, Inquiry } from "../inquiry.js";
import { findingsIn, forUser, OWN_SOURCE, ownDiagnostic } from "./diagnostics.js";
import { editForUser, expandedIn } from "./edits.js";

const METHOD = "textDocument/codeAction";

function toAction(document: Document, { title, changes }: Fix, cause: Diagnostic): CodeAction {
  const edits = changes.map(({ text, ...span }) => ({
    range: document.source.rangeOf(span),
    newText: text,
  }));
  const edit = { changes: { [document.uri]: edits } };
  return { title, kind: CodeActionKind.QuickFix, diagnostics: [cause], edit };
}

/** The fixes that Buildwright's own errors and warnings name. */
function namedFixes(document: Document, { range }: CodeActionParams): CodeAction[] {
  const { script, source } = document;
  return fixableAt(script, source.spanOf(range)).flatMap((own) => {
    const isWarning = script!.expansion.warnings.includes(own);
    const severity = isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
    const cause = ownDiagnostic(source, own, severity);
    return own.fixes!.map((fix) => toAction(document, fix, cause));
  });
}

/** The fixes that add the calls that a chain lacks, for the errors in the range or those named. */
async function additions(
  inquiry: Inquiry,
  document: Document,
  { range, context }: CodeActionParams,
): Promise<CodeAction[]> {
  const { script, source, expanded } = document;
  const errors = context.diagnostics.filter(({ severity }) => severity !== DiagnosticSeverity.Hint);
  // Editors ask at every move of the caret, which is not worth checking the file for.
  if (errors.length === 0 && context.triggerKind === CodeActionTriggerKind.Automatic) return [];
  const spans = [range, ...errors.map((error) => error.range)].map((each) =>
    expanded.spanOf(document.rangeForCompiler(each)),
  );
  const isMeant = (error: CompilerDiagnostic): boolean =>
    spans.some((span) => overlaps(span, error));
  const findings = await findingsIn(inquiry, document, isMeant);
  return findings.flatMap((finding) => {
    const addition = finding.explanation?.addition;
    const fix = addition && additionFix(addition, script, source.content);
    const cause = forUser(inquiry, document, finding);
    return fix && cause ? { ...toAction(document, fix, cause), isPreferred: true } : [];
  });
}

/** The compiler's actions. Where one touches generated text, that for the user's text stands in. */
async function compilersActions(
  inquiry: Inquiry,
  document: Document,
  params: CodeActionParams,
): Promise<CodeAction[]> {
  const causes = params.context.diagnostics.filter(({ source }) => source !== OWN_SOURCE);
  const asWritten = { ...params, context: { ...params.context, diagnostics: causes } };
  const diagnostics = causes.map((cause) => ({
    ...cause,
    range: document.rangeForCompiler(cause.range),
  }));
  const found = await inquiry.ask<CodeAction[]>(METHOD, {
    ...params,
    range: document.rangeForCompiler(params.range),
    context: { ...params.context, diagnostics },
  });

  const mapped = (action: CodeAction, unexpanded: readonly Document[]): CodeAction | undefined => {
    // An edit that came later, through a command or on resolving, would go past the mapping.
    const edit = action.edit && editForUser(inquiry, action.edit, unexpanded);
    const shown = action.diagnostics?.map((cause) => {
      if (unexpanded.includes(document)) return cause;
      return { ...cause, range: document.rangeForUser(cause.range) };
    });
    return edit && { ...action, diagnostics: shown, edit };
  };
  const actions = (found ?? []).map((action) => ({ action, forUser: mapped(action, []) }));
  const failed = actions.filter(({ forUser }) => !forUser).map(({ action }) => action.edit);
  const touched = expandedIn(inquiry, failed);
  if (touched.length === 0) return actions.flatMap(({ forUser }) => forUser ?? []);

  const unexpanded = [...new Set([document, ...touched])];
  const plain = await inquiry.asWritten(unexpanded, (ask) => ask<CodeAction[]>(METHOD, asWritten));
  return actions.flatMap(({ action, forUser }) => {
    const standIn = plain?.find(
      ({ title, kind }) => title === action.title && kind === action.kind,
    );
    return forUser ?? (standIn && mapped(standIn, unexpanded)) ?? [];
  });
}

const codeActions: Handler<CodeActionParams> = async (inquiry, params) => {
  const document = inquiry.documentAt(params.textDocument.uri);
  if (!document) return null;
  const compilers = await compilersActions(inquiry, document, params);
  const wantsFixes = params.context.only?.some((kind) => CodeActionKind.QuickFix.startsWith(kind));
  if (wantsFixes === false) return compilers;
  const added = await additions(inquiry, document, params);
  return [...namedFixes(document, params), ...added, ...compilers];
};

/** The edits that go with moving files. `paramsAsWritten` is for a request with a position. */
export async function editsForMove(
  inquiry: Inquiry,
  params: object,
  method: string,
  paramsAsWritten?: { document: Document; params: object },
): Promise<WorkspaceEdit | null> {
  const found = await inquiry.ask<WorkspaceEdit>(method, params);
  const mapped = found && editForUser(inquiry, found);
  if (mapped !== undefined) return mapped;
  const unexpanded = expandedIn(inquiry, [found!]);
  const isMoved = paramsAsWritten && unexpanded.includes(paramsAsWritten.document);
  const plain = await inquiry.asWritten(unexpanded, (ask) =>
    ask<WorkspaceEdit>(method, isMoved ? paramsAsWritten.params : params),
  );
  return (plain && editForUser(inquiry, plain, unexpanded)) ?? null;
}

/** Quick fixes, organize imports, and the imports that follow a moved file. */
export const actions: Handlers = {
  [METHOD]: codeActions,
  "workspace/willRenameFiles": editsForMove,
};
