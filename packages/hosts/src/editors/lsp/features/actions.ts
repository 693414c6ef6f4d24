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
import { NEEDS_GENERATED_CODE, Refusal, unlessRefused } from "../../shared/edits.js";
import { additionFix, fixableAt } from "../../shared/fixes.js";
import { overlaps } from "../../shared/spans.js";
import type { Document } from "../document.js";
import type { Handler, Handlers, RequestContext } from "../context.js";
import { findingsIn, forUser, OWN_SOURCE, ownDiagnostic } from "./diagnostics.js";
import { checkedEdits, editForUser, expandedIn } from "./edits.js";
import { showActions } from "./generated-code.js";

const METHOD = "textDocument/codeAction";

function toAction(
  context: RequestContext,
  document: Document,
  { title, changes }: Fix,
  cause: Diagnostic,
): CodeAction {
  const edits = changes.map(({ text, ...span }) => ({ span, newText: text }));
  const edit = { changes: { [document.uri]: checkedEdits(context, document, edits) } };
  return { title, kind: CodeActionKind.QuickFix, diagnostics: [cause], edit };
}

/** The fixes that Buildwright's own errors and warnings name. */
function namedFixes(
  context: RequestContext,
  document: Document,
  { range }: CodeActionParams,
): CodeAction[] {
  const { script, source } = document;
  return fixableAt(script, source.spanOf(range)).flatMap((own) => {
    const isWarning = script!.expansion.warnings.includes(own);
    const severity = isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
    const cause = ownDiagnostic(source, own, severity);
    return own.fixes!.map((fix) => toAction(context, document, fix, cause));
  });
}

/** The fixes that add the calls that a chain lacks, for the errors in the range or those named. */
async function additions(
  context: RequestContext,
  document: Document,
  { range, context: asked }: CodeActionParams,
): Promise<CodeAction[]> {
  const { script, source, expanded } = document;
  const errors = asked.diagnostics.filter(({ severity }) => severity !== DiagnosticSeverity.Hint);
  // Editors ask at every move of the caret, which is not worth checking the file for.
  if (errors.length === 0 && asked.triggerKind === CodeActionTriggerKind.Automatic) return [];
  const spans = [range, ...errors.map((error) => error.range)].map((each) =>
    expanded.spanOf(document.rangeForCompiler(each)),
  );
  const isMeant = (error: CompilerDiagnostic): boolean =>
    spans.some((span) => overlaps(span, error));
  const findings = await findingsIn(context, document, isMeant);
  return findings.flatMap((finding) => {
    const addition = finding.explanation?.addition;
    const fix = addition && additionFix(addition, script, source.content);
    const cause = forUser(context, document, finding);
    return fix && cause ? { ...toAction(context, document, fix, cause), isPreferred: true } : [];
  });
}

/** The compiler's actions. Where one touches generated text, that for the user's text stands in. */
async function compilersActions(
  context: RequestContext,
  document: Document,
  params: CodeActionParams,
): Promise<CodeAction[]> {
  const causes = params.context.diagnostics.filter(({ source }) => source !== OWN_SOURCE);
  const asWritten = { ...params, context: { ...params.context, diagnostics: causes } };
  const diagnostics = causes.map((cause) => ({
    ...cause,
    range: document.rangeForCompiler(cause.range),
  }));
  const found = await context.ask<CodeAction[]>(METHOD, {
    ...params,
    range: document.rangeForCompiler(params.range),
    context: { ...params.context, diagnostics },
  });

  const mapped = (action: CodeAction, unexpanded: readonly Document[]): CodeAction | undefined => {
    // An edit that came later, through a command or on resolving, would go past the mapping.
    const edit = action.edit && unlessRefused(() => editForUser(context, action.edit!, unexpanded));
    const shown = action.diagnostics?.map((cause) => {
      if (unexpanded.includes(document)) return cause;
      return { ...cause, range: document.rangeForUser(cause.range) };
    });
    return edit && { ...action, diagnostics: shown, edit };
  };
  const actions = (found ?? []).map((action) => ({ action, forUser: mapped(action, []) }));
  const failed = actions.filter(({ forUser }) => !forUser).map(({ action }) => action.edit);
  const touched = expandedIn(context, failed);
  if (touched.length === 0) return actions.flatMap(({ forUser }) => forUser ?? []);

  const unexpanded = [...new Set([document, ...touched])];
  const plain = await context.asWritten(unexpanded, (ask) => ask<CodeAction[]>(METHOD, asWritten));
  return actions.flatMap(({ action, forUser }) => {
    const standIn = plain?.find(
      ({ title, kind }) => title === action.title && kind === action.kind,
    );
    return forUser ?? (standIn && mapped(standIn, unexpanded)) ?? [];
  });
}

const codeActions: Handler<CodeActionParams> = async (context, params) => {
  const document = context.documentAt(params.textDocument.uri);
  if (!document) return null;
  const offered = [
    ...(await compilersActions(context, document, params)),
    ...showActions(document, params),
  ];
  const wantsFixes = params.context.only?.some((kind) => CodeActionKind.QuickFix.startsWith(kind));
  if (wantsFixes === false) return offered;
  const added = await additions(context, document, params);
  return [...namedFixes(context, document, params), ...added, ...offered];
};

/** The edits that go with moving files. `paramsAsWritten` is for a request with a position. */
export async function editsForMove(
  context: RequestContext,
  params: object,
  method: string,
  paramsAsWritten?: { document: Document; params: object },
): Promise<WorkspaceEdit | null> {
  const found = await context.ask<WorkspaceEdit>(method, params);
  const mapped = found && editForUser(context, found);
  if (mapped !== undefined) return mapped;
  const unexpanded = expandedIn(context, [found!]);
  const isMoved = paramsAsWritten && unexpanded.includes(paramsAsWritten.document);
  const plain = await context.asWritten(unexpanded, (ask) =>
    ask<WorkspaceEdit>(method, isMoved ? paramsAsWritten.params : params),
  );
  const standIn = plain && editForUser(context, plain, unexpanded);
  if (!standIn) throw new Refusal(NEEDS_GENERATED_CODE);
  return standIn;
}

/** Quick fixes, organize imports, and the imports that follow a moved file. */
export const actions: Handlers = {
  [METHOD]: codeActions,
  "workspace/willRenameFiles": editsForMove,
};
