import { runQueryAsync } from "@buildwright/expander";
import type {
  Location,
  LocationLink,
  SymbolInformation,
  TextDocumentPositionParams,
  WorkspaceSymbolParams,
} from "vscode-languageserver-protocol";
import { hasInternalShape, isDeclarationFile, isRuntimeFile } from "../../shared/internals.js";
import { type Place, targets } from "../../shared/places.js";
import { declarationsElsewhere, definitionOfMention } from "../../shared/search.js";
import { isWithoutTwin } from "../declaration-maps.js";
import type { Document } from "../document.js";
import { type Handler, type Handlers, isScratch } from "../context.js";
import { fileNameOf } from "../names.js";
import { locationOfTarget, Search } from "../search.js";

type Target = Location | LocationLink;

/** A target of the compiler's as a place, with the document if its range needs mapping. */
interface Found extends Place {
  readonly target: Target;
  readonly document?: Document;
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

const goTo: Handler<TextDocumentPositionParams> = async (context, params, method) => {
  const from = context.documentAt(params.textDocument.uri);
  if (!from) return context.ask(method, params);
  const search = new Search(context);
  const isDefinition = method === "textDocument/definition";
  const locationsOf = (declarations: readonly Place[]): Location[] =>
    targets(context, declarations).map((place) => context.locationOf(place));
  const offset = from.source.offsetAt(params.position);
  const named =
    isDefinition && (await runQueryAsync(definitionOfMention(search, from.fileName, offset)));
  if (named) return locationsOf(named.declarations);

  const request = { ...params, ...from.at(from.caret(params.position)) };
  const places = [(await context.ask<Target | Target[]>(method, request)) ?? []]
    .flat()
    .filter((target) => !isScratch(locationOfTarget(target).uri))
    .map((target) => toFound(target, context.expandedAt(locationOfTarget(target).uri)))
    .filter(({ document, textSpan }) => !document || !isWithoutTwin(document, textSpan));
  const elsewhere = isDefinition && (await runQueryAsync(declarationsElsewhere(search, places)));
  if (elsewhere) return locationsOf(elsewhere);
  return targets(context, places).map((place) => toTarget(from, place));
};

const symbols: Handler<WorkspaceSymbolParams> = async (context, params, method) => {
  const found = await context.ask<SymbolInformation[]>(method, params);
  const seen = new Set<string>();
  return (found ?? []).flatMap((symbol) => {
    const { uri, range } = symbol.location;
    if (isScratch(uri) || isRuntimeFile(uri)) return [];
    if (isDeclarationFile(uri) && hasInternalShape(symbol.name)) return [];
    const document = context.expandedAt(uri);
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
