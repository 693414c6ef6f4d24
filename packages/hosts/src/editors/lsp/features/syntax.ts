import type { TextDocumentIdentifier } from "vscode-languageserver-protocol";
import type { Handler, Handlers } from "../inquiry.js";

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

const fromSource: Handler<Params> = async (inquiry, params, method) => {
  const key = params._vs_textDocument ? "_vs_textDocument" : "textDocument";
  const uri = params[key]!.uri;
  const document = inquiry.expandedAt(uri);
  if (!document) return inquiry.ask(method, params);
  const result = await inquiry.askSyntax(document, method, (copy) => ({ ...params, [key]: copy }));
  if (!Array.isArray(result)) return result;
  // A flat list of symbols names the document.
  return result.map((item) =>
    item.location ? { ...item, location: { ...item.location, uri } } : item,
  );
};

/** Outline, folding, formatting and the like, from the text that the user wrote. */
export const syntax: Handlers = Object.fromEntries(SYNTACTIC.map((name) => [name, fromSource]));
