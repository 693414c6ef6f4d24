import { hideInternals } from "@buildwright/expander";
import {
  type Hover,
  type HoverParams,
  type InlayHint,
  type InlayHintLabelPart,
  type InlayHintParams,
  MarkupContent,
  type Range,
  type SemanticTokens,
  type SignatureHelpParams,
  type TextDocumentIdentifier,
} from "vscode-languageserver-protocol";
import type { Script } from "../../shared/script.js";
import type { Document } from "../document.js";
import type { Handler, Handlers, Inquiry } from "../inquiry.js";
import { textEditsForUser } from "./edits.js";

/** A class's hover has a line for each of its meanings. That of a generated namespace goes. */
function withoutGeneratedNamespace(inquiry: Inquiry, text: string): string {
  return text.replace(/\n(?:\(alias\) )?namespace ([^\s.]+)(?=\n|$)/, (line, name: string) => {
    const declaration = `namespace ${name} `;
    const generatesIt = ({ source, expanded }: Document): boolean =>
      expanded.content.includes(declaration) && !source.content.includes(declaration);
    return inquiry.expandedDocuments.some(generatesIt) ? "" : line;
  });
}

const hover: Handler<HoverParams> = async (inquiry, params, method) => {
  const document = inquiry.documentAt(params.textDocument.uri);
  if (!document) return inquiry.ask(method, params);
  const request = { ...params, ...document.at(document.caret(params.position)) };
  const found = await inquiry.ask<Hover>(method, request);
  if (!found || (found.range && !document.isWritten(found.range))) return null;
  const range = found.range && document.rangeForUser(found.range);
  if (!MarkupContent.is(found.contents)) return { ...found, range };
  const text = withoutGeneratedNamespace(inquiry, found.contents.value);
  const value = hideInternals(text, document.source.content);
  return { ...found, range, contents: { ...found.contents, value } };
};

/** Whether the innermost call around the caret is one that generated code makes. */
function isInGeneratedCall(script: Script, caret: number): boolean {
  const { text } = script.expansion;
  let depth = 0;
  for (let index = caret - 1; index >= 0; index--) {
    if (text[index] === ")") depth++;
    else if (text[index] === "(" && depth-- === 0) return !script.isWritten(index);
  }
  return false;
}

const signatureHelp: Handler<SignatureHelpParams> = async (inquiry, params, method) => {
  const document = inquiry.expandedAt(params.textDocument.uri);
  if (!document) return inquiry.ask(method, params);
  const caret = document.caret(params.position);
  if (isInGeneratedCall(document.script!, caret)) return null;
  return inquiry.ask(method, { ...params, ...document.at(caret) });
};

function labelForUser(inquiry: Inquiry, label: InlayHint["label"]): InlayHint["label"] {
  if (typeof label === "string") return label;
  return label.map((part): InlayHintLabelPart => {
    const target = part.location && inquiry.expandedAt(part.location.uri);
    if (!target) return part;
    const range = target.rangeForUser(part.location!.range);
    return { ...part, location: { uri: target.uri, range } };
  });
}

const inlayHints: Handler<InlayHintParams> = async (inquiry, params, method) => {
  const document = inquiry.expandedAt(params.textDocument.uri);
  const range = document?.rangeForCompiler(params.range) ?? params.range;
  const found = await inquiry.ask<InlayHint[]>(method, { ...params, range });
  if (!found) return null;
  const hints = found.map((hint) => ({ ...hint, label: labelForUser(inquiry, hint.label) }));
  if (!document) return hints;

  const placed = new Map<string, InlayHint>();
  for (const hint of hints) {
    const offset = document.script!.offsetAfter(document.expanded.offsetAt(hint.position));
    if (offset === undefined) continue;
    const position = document.source.positionAt(offset);
    const textEdits = hint.textEdits && textEditsForUser(document, hint.textEdits);
    placed.set(`${hint.kind}:${offset}`, { ...hint, position, textEdits });
  }
  return [...placed.values()];
};

/** Each token is five numbers: its distance from the last in lines and characters, and the rest. */
function tokensForUser({ script, source, expanded }: Document, data: readonly number[]): number[] {
  const tokens = new Map<number, number[]>();
  let position = { line: 0, character: 0 };
  for (let index = 0; index < data.length; index += 5) {
    const lines = data[index]!;
    const character = data[index + 1]! + (lines === 0 ? position.character : 0);
    position = { line: position.line + lines, character };
    const span = script!.exactSpan({
      start: expanded.offsetAt(position),
      length: data[index + 2]!,
    });
    if (span) tokens.set(span.start, data.slice(index + 2, index + 5));
  }

  let last = { line: 0, character: 0 };
  return [...tokens.keys()]
    .sort((a, b) => a - b)
    .flatMap((offset) => {
      const { line, character } = source.positionAt(offset);
      const distance = [line - last.line, character - (line === last.line ? last.character : 0)];
      last = { line, character };
      return [...distance, ...tokens.get(offset)!];
    });
}

interface TokenParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly range?: Range;
}

const semanticTokens: Handler<TokenParams> = async (inquiry, params, method) => {
  const document = inquiry.expandedAt(params.textDocument.uri);
  if (!document) return inquiry.ask(method, params);
  const range = params.range && document.rangeForCompiler(params.range);
  const found = await inquiry.ask<SemanticTokens>(method, { ...params, range });
  return found && { data: tokensForUser(document, found.data) };
};

/** Hover, signature help, inlay hints and semantic colours. */
export const information: Handlers = {
  "textDocument/hover": hover,
  "textDocument/signatureHelp": signatureHelp,
  "textDocument/inlayHint": inlayHints,
  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,
};
