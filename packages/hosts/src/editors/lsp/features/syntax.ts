import { type TextDocumentIdentifier, TextEdit } from "vscode-languageserver-protocol";
import type { Handler, Handlers } from "../context.js";
import { checkedEdits } from "./edits.js";

/** Each reads only one file's syntax. */
const SYNTACTIC = [
  "textDocument/_vs_onAutoInsert",
  "textDocument/documentSymbol",
  "textDocument/foldingRange",
  "textDocument/formatting",
  "textDocument/linkedEditingRange",
  "textDocument/onTypeFormatting",
  "textDocument/rangeFormatting",
  "textDocument/selectionRange",
];

interface Params {
  readonly textDocument?: TextDocumentIdentifier;
  /** The request that closes a JSX tag has its parameters under other names. */
  readonly _vs_textDocument?: TextDocumentIdentifier;
}

const fromSource: Handler<Params> = async (context, params, method) => {
  const key = params._vs_textDocument ? "_vs_textDocument" : "textDocument";
  const uri = params[key]!.uri;
  const document = context.expandedAt(uri);
  if (!document) return context.ask(method, params);
  const result = await context.askSyntax(document, method, (copy) => ({ ...params, [key]: copy }));
  if (!Array.isArray(result)) return result;
  if (result.every(TextEdit.is)) {
    const edits = result.map(({ range, newText }) => ({
      span: document.source.spanOf(range),
      newText,
    }));
    return checkedEdits(context, document, edits);
  }
  // A flat list of symbols names the document.
  return result.map((item) =>
    item.location ? { ...item, location: { ...item.location, uri } } : item,
  );
};

/** Outline, folding, formatting and the like, from the text that the user wrote. */
export const syntax: Handlers = Object.fromEntries(SYNTACTIC.map((name) => [name, fromSource]));
