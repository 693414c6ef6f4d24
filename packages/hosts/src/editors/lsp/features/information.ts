import {
  type Hover,
  type HoverParams,
  type InlayHint,
  type InlayHintLabelPart,
  type InlayHintParams,
  MarkupContent,
  type Range,
  type SemanticTokens,
  type SignatureHelp,
  type SignatureHelpParams,
  type SignatureInformation,
  type TextDocumentIdentifier,
} from "vscode-languageserver-protocol";
import { isHiddenOverload } from "../../shared/display.js";
import { unlessRefused } from "../../shared/edits.js";
import type { Script } from "../../shared/script.js";
import type { Document } from "../document.js";
import type { Handler, Handlers, RequestContext } from "../context.js";
import { type Display, displayFor } from "../display.js";
import { textEditsForUser } from "./edits.js";

/** The compiler gives an overloaded method the comment of its first overload, the hidden one. */
const withoutHiddenTag = (text: string): string =>
  text.replace(/(<span title=")?\s*\*?@hidden\b.*/s, "\n");

const hover: Handler<HoverParams> = async (context, params, method) => {
  const document = context.documentAt(params.textDocument.uri);
  if (!document) return context.ask(method, params);
  const caret = document.caret(params.position);
  const found = await context.ask<Hover>(method, { ...params, ...document.at(caret) });
  if (!found || (found.range && !document.isWritten(found.range))) return null;
  const range = found.range && document.rangeForUser(found.range);
  if (!MarkupContent.is(found.contents)) return { ...found, range };
  const text = await displayFor(context, document, caret)(found.contents.value);
  const value = found.contents.value.includes("(this: never)") ? withoutHiddenTag(text) : text;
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

const textOfMarkup = (content: string | MarkupContent | undefined): string =>
  typeof content === "object" ? content.value : (content ?? "");

/** A parameter's label is a piece of its signature's, given as text or by its offsets. */
async function signatureForUser(
  signature: SignatureInformation,
  display: Display,
): Promise<SignatureInformation> {
  const label = await display(signature.label);
  if (label === signature.label) return signature;
  const parameters = signature.parameters?.map(async (parameter) => {
    const piece = parameter.label;
    const text = typeof piece === "string" ? piece : signature.label.slice(...piece);
    return { ...parameter, label: await display(text) };
  });
  return { ...signature, label, parameters: parameters && (await Promise.all(parameters)) };
}

const signatureHelp: Handler<SignatureHelpParams> = async (context, params, method) => {
  const document = context.documentAt(params.textDocument.uri);
  if (!document) return context.ask(method, params);
  const caret = document.caret(params.position);
  if (document.script && isInGeneratedCall(document.script, caret)) return null;
  const help = await context.ask<SignatureHelp>(method, { ...params, ...document.at(caret) });
  if (!help) return null;

  const callable = help.signatures.filter(
    ({ label, documentation }) => !isHiddenOverload(label, textOfMarkup(documentation)),
  );
  const display = displayFor(context, document);
  return {
    ...help,
    signatures: await Promise.all(callable.map((each) => signatureForUser(each, display))),
    activeSignature: Math.max(0, callable.indexOf(help.signatures[help.activeSignature ?? 0]!)),
  };
};

async function labelForUser(
  context: RequestContext,
  label: InlayHint["label"],
  display: Display,
): Promise<InlayHint["label"]> {
  if (typeof label === "string") return display(label);
  const whole = label.map(({ value }) => value).join("");
  const shown = await display(whole);
  if (shown !== whole) return shown;
  return label.map((part): InlayHintLabelPart => {
    const target = part.location && context.expandedAt(part.location.uri);
    if (!target) return part;
    const range = target.rangeForUser(part.location!.range);
    return { ...part, location: { uri: target.uri, range } };
  });
}

const inlayHints: Handler<InlayHintParams> = async (context, params, method) => {
  const document = context.documentAt(params.textDocument.uri);
  if (!document) return context.ask(method, params);
  const range = document.rangeForCompiler(params.range);
  const found = await context.ask<InlayHint[]>(method, { ...params, range });
  if (!found) return null;
  const { script, source, expanded } = document;
  const display = displayFor(context, document);

  const placed = new Map<string, InlayHint>();
  for (const hint of found) {
    const compilers = expanded.offsetAt(hint.position);
    const offset = script ? script.offsetAfter(compilers) : compilers;
    if (offset === undefined) continue;
    const label = await labelForUser(context, hint.label, display);
    const textEdits =
      hint.textEdits && unlessRefused(() => textEditsForUser(context, document, hint.textEdits!));
    placed.set(`${hint.kind}:${offset}`, {
      ...hint,
      label,
      position: source.positionAt(offset),
      textEdits,
    });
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

const semanticTokens: Handler<TokenParams> = async (context, params, method) => {
  const document = context.expandedAt(params.textDocument.uri);
  if (!document) return context.ask(method, params);
  const range = params.range && document.rangeForCompiler(params.range);
  const found = await context.ask<SemanticTokens>(method, { ...params, range });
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
