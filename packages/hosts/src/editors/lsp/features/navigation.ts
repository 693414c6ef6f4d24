import type {
  Location,
  LocationLink,
  SymbolInformation,
  TextDocumentPositionParams,
  WorkspaceSymbolParams,
} from "vscode-languageserver-protocol";
import { isFieldMember } from "../../shared/fields.js";
import { hasInternalShape, isRuntimeFile } from "../../shared/internals.js";
import { type Place, targets } from "../../shared/places.js";
import type { Document } from "../document.js";
import { type Ask, type Handler, type Handlers, type Inquiry, isScratch } from "../inquiry.js";
import { fileNameOf } from "../names.js";
import { locationOfTarget, mentionAt } from "./links.js";

type Target = Location | LocationLink;

/** A target of the compiler's as a place, with the document if its range needs mapping. */
interface Found extends Place {
  readonly target: Target;
  readonly document?: Document;
}

/**
 * The expanded documents that the compiler reached through a declaration map. That counts in the
 * user's text, so their locations are right only while the compiler sees that.
 */
export function compiledAmong(
  inquiry: Inquiry,
  from: Document,
  locations: readonly Location[],
): Document[] {
  return locations
    .flatMap(({ uri }) => inquiry.expandedAt(uri) ?? [])
    .filter(({ fileName }) => !inquiry.projects.readsSource(from.fileName, fileName));
}

function toFound(target: Target, document: Document | undefined): Found {
  const { uri, range } = locationOfTarget(target);
  if (!document) {
    // Its text is not needed, only a name under which it is told from the others.
    const fileName = `${range.start.line}:${range.start.character}:${fileNameOf(uri)}`;
    return { target, fileName, textSpan: { start: 0, length: 0 } };
  }
  const { fileName, expanded } = document;
  const contextSpan = "targetRange" in target ? expanded.spanOf(target.targetRange) : undefined;
  return { target, document, fileName, textSpan: expanded.spanOf(range), contextSpan };
}

function toTarget(from: Document, { target, document, textSpan, contextSpan }: Found): Target {
  const range = document?.source.rangeOf(textSpan);
  if ("uri" in target) return { ...target, range: range ?? target.range };
  const origin = target.originSelectionRange;
  const link = { ...target, originSelectionRange: origin && from.rangeForUser(origin) };
  if (!document) return link;
  const targetRange = document.source.rangeOf(contextSpan ?? textSpan);
  return { ...link, targetRange, targetSelectionRange: range! };
}

const goTo: Handler<TextDocumentPositionParams> = async (inquiry, params, method) => {
  const from = inquiry.documentAt(params.textDocument.uri);
  if (!from) return inquiry.ask(method, params);
  if (method === "textDocument/definition") {
    const offset = from.source.offsetAt(params.position);
    const field = (await mentionAt(inquiry, from, offset, isFieldMember))?.field;
    if (field) {
      return [inquiry.locationOf({ fileName: field.script.fileName, textSpan: field.name })];
    }
  }
  const request = { ...params, ...from.at(from.caret(params.position)) };
  const search = async (ask: Ask): Promise<Target[]> => {
    const found = (await ask<Target | Target[]>(method, request)) ?? [];
    return [found].flat().filter((target) => !isScratch(locationOfTarget(target).uri));
  };
  let found = await search(inquiry.ask);
  // Implementations are also found in the projects that use this one.
  const compiled =
    method === "textDocument/implementation"
      ? []
      : compiledAmong(inquiry, from, found.map(locationOfTarget));
  if (compiled.length > 0) found = await inquiry.asWritten(compiled, search);

  const places = found.map((target) => {
    const document = inquiry.expandedAt(locationOfTarget(target).uri);
    return toFound(target, document && !compiled.includes(document) ? document : undefined);
  });
  return targets(inquiry, places).map((place) => toTarget(from, place));
};

const symbols: Handler<WorkspaceSymbolParams> = async (inquiry, params, method) => {
  const found = await inquiry.ask<SymbolInformation[]>(method, params);
  const seen = new Set<string>();
  return (found ?? []).flatMap((symbol) => {
    const { uri, range } = symbol.location;
    if (isScratch(uri) || isRuntimeFile(uri)) return [];
    if (/\.d\.[cm]?ts$/.test(uri) && hasInternalShape(symbol.name)) return [];
    const document = inquiry.expandedAt(uri);
    if (!document) return symbol;
    const location = { uri, range: document.rangeForUser(range) };
    const key = JSON.stringify(location);
    if (!document.isWritten(range) || seen.has(key)) return [];
    seen.add(key);
    return { ...symbol, location };
  });
};

/** Definitions and symbol search. */
export const navigation: Handlers = {
  "textDocument/definition": goTo,
  "textDocument/typeDefinition": goTo,
  "textDocument/implementation": goTo,
  "custom/textDocument/sourceDefinition": goTo,
  "workspace/symbol": symbols,
};
