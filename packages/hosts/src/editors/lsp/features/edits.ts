import {
  TextDocumentEdit,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { addsImport, copiesGenerated, type Edit, editsForUser } from "../../shared/edits.js";
import { isScratch, type RequestContext } from "../context.js";
import type { Document } from "../document.js";

/**
 * A document's edits in the user's text, checked. Nothing if the compiler must be asked again, with
 * the user's text: an edit touches or copies generated text, or follows the generated import.
 *
 * @param form the text that the edits were computed on
 */
export function textEditsForUser(
  context: RequestContext,
  document: Document,
  edits: readonly TextEdit[],
  form: "source" | "expanded" = "expanded",
): TextEdit[] | undefined {
  const script = form === "expanded" ? document.script : undefined;
  const file = { ...context.editedFile(document), script };
  const found = edits.map(({ range, newText }) => ({
    span: document[form].spanOf(range),
    newText,
  }));
  const mapped = editsForUser(file, found);
  if (!mapped || copiesGenerated(file, mapped) || addsImport(file, mapped)) return undefined;
  return mapped.map(({ span, newText }) => ({ range: document.source.rangeOf(span), newText }));
}

/** Passes edits that were computed on the user's text through the check. */
export function checkedEdits(
  context: RequestContext,
  document: Document,
  edits: readonly Edit[],
): TextEdit[] {
  const checked = editsForUser(context.editedFile(document), edits)!;
  return checked.map(({ span, newText }) => ({ range: document.source.rangeOf(span), newText }));
}

/** The text edits of a workspace edit, with the URI of each document. */
export function textEditsOf(edit: WorkspaceEdit | null | undefined): [string, TextEdit[]][] {
  const ofDocuments = (edit?.documentChanges ?? [])
    .filter((change) => TextDocumentEdit.is(change))
    .map(({ textDocument, edits }): [string, TextEdit[]] => [
      textDocument.uri,
      edits as TextEdit[],
    ]);
  const all = [...Object.entries(edit?.changes ?? {}), ...ofDocuments];
  return all.filter(([uri]) => !isScratch(uri));
}

/** The expanded documents that the edits are for. */
export function expandedIn(
  context: RequestContext,
  edits: readonly (WorkspaceEdit | undefined)[],
): Document[] {
  const documents = edits.flatMap(textEditsOf).flatMap(([uri]) => context.expandedAt(uri) ?? []);
  return [...new Set(documents)];
}

/**
 * The edit in the user's text, or nothing if any part of it has no place there. `asWritten` are
 * the documents that the compiler saw unexpanded.
 */
export function editForUser(
  context: RequestContext,
  edit: WorkspaceEdit,
  asWritten: readonly Document[] = [],
): WorkspaceEdit | undefined {
  let isComplete = true;
  const map = (uri: string, edits: readonly TextEdit[]): TextEdit[] => {
    const document = context.documentAt(uri);
    // The edit creates this file, or has just moved it here.
    if (!document) return [...edits];
    const form = asWritten.includes(document) ? "source" : "expanded";
    const mapped = textEditsForUser(context, document, edits, form);
    isComplete &&= mapped !== undefined;
    return mapped ?? [];
  };
  const ofUsers = Object.entries(edit.changes ?? {}).filter(([uri]) => !isScratch(uri));
  const changes = Object.fromEntries(ofUsers.map(([uri, edits]) => [uri, map(uri, edits)]));
  const documentChanges = edit.documentChanges?.flatMap((change): (typeof change)[] => {
    if (!TextDocumentEdit.is(change)) return [change];
    const { uri } = change.textDocument;
    // The compiler's count of versions is not the editor's.
    const textDocument = { uri, version: null };
    return isScratch(uri) ? [] : [{ textDocument, edits: map(uri, change.edits as TextEdit[]) }];
  });
  return isComplete ? { ...edit, changes: edit.changes && changes, documentChanges } : undefined;
}
