import {
  TextDocumentEdit,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { editsInScript } from "../../shared/edits.js";
import { RUNTIME } from "../../shared/internals.js";
import type { Document } from "../document.js";
import { type Inquiry, isScratch } from "../inquiry.js";

/** Text that cannot be the user's own, as a name with a `$` in it may be. */
const GENERATED = /(?<![\w$])\$bw\d*\./;

const copiesGenerated = ({ newText }: TextEdit): boolean =>
  GENERATED.test(newText) || newText.includes(RUNTIME);

/** The edits in the user's text. Nothing if one of them touches or copies generated text. */
export function textEditsForUser(
  document: Document | undefined,
  edits: readonly TextEdit[],
): TextEdit[] | undefined {
  if (!document?.script) return edits.some(copiesGenerated) ? undefined : [...edits];
  const { script, source, expanded } = document;
  const inOffsets = edits.map(({ range, newText }) => ({ span: expanded.spanOf(range), newText }));
  const mapped = editsInScript(script, inOffsets);
  return mapped?.map(({ span, newText }) => ({ range: source.rangeOf(span), newText }));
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
  inquiry: Inquiry,
  edits: readonly (WorkspaceEdit | undefined)[],
): Document[] {
  const documents = edits.flatMap(textEditsOf).flatMap(([uri]) => inquiry.expandedAt(uri) ?? []);
  return [...new Set(documents)];
}

/**
 * The edit in the user's text, or nothing if any part of it has no place there. `asWritten` are
 * the documents that the compiler saw unexpanded.
 */
export function editForUser(
  inquiry: Inquiry,
  edit: WorkspaceEdit,
  asWritten: readonly Document[] = [],
): WorkspaceEdit | undefined {
  let isComplete = true;
  const map = (uri: string, edits: readonly TextEdit[]): TextEdit[] => {
    const document = inquiry.expandedAt(uri);
    const wasExpanded = document && !asWritten.includes(document);
    const mapped = textEditsForUser(wasExpanded ? document : undefined, edits);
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
