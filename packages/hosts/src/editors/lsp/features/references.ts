import { runQueryAsync } from "@buildwright/expander";
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver-protocol";
import { keyOf, type Place } from "../../shared/places.js";
import { declaringFiles, findUses, type Uses } from "../../shared/search.js";
import { type Handler, type Handlers, isScratch, type RequestContext } from "../context.js";
import type { Document } from "../document.js";
import { Search } from "../search.js";

const REFERENCES = "textDocument/references";
const HIGHLIGHTS = "textDocument/documentHighlight";
const MULTI_HIGHLIGHTS = "custom/textDocument/multiDocumentHighlight";

interface Highlight extends Place {
  readonly kind?: DocumentHighlightKind | undefined;
}

export async function findReferences(
  context: RequestContext,
  params: ReferenceParams,
): Promise<Location[]> {
  const search = new Search(context);
  const { fileName, source } = context.documentAt(params.textDocument.uri)!;
  const caret = { fileName, offset: source.offsetAt(params.position) };
  /** In files that only the compiler can read, such as those in an archive. */
  let unreadable: Location[] = [];
  const find = (includeDeclaration: boolean): Promise<Uses<Place>> => {
    unreadable = [];
    const referencesTo = async (origin: Place): Promise<Place[]> => {
      const request = { ...search.at(origin), context: { includeDeclaration } };
      const found = (await context.ask<Location[]>(REFERENCES, request)) ?? [];
      unreadable.push(...found.filter(({ uri }) => !context.documentAt(uri) && !isScratch(uri)));
      return found.flatMap((location) => context.placeOf(location) ?? []);
    };
    return runQueryAsync(findUses(search, caret, referencesTo));
  };

  // It is at their declarations that a field and its setters are seen to belong together.
  let uses = await find(true);
  const wantsDeclaration = params.context?.includeDeclaration !== false;
  if (!wantsDeclaration && uses.fields.length === 0) uses = await find(false);
  const declarations = uses.fields.map(({ script, span }) =>
    keyOf({ fileName: script.fileName, textSpan: span }),
  );
  const places = [...uses.places, ...uses.mentions].filter(
    (place) => wantsDeclaration || !declarations.includes(keyOf(place)),
  );
  return [...places.map((place) => context.locationOf(place)), ...unreadable];
}

const allReferences: Handler<ReferenceParams> = (context, params) =>
  context.documentAt(params.textDocument.uri)
    ? findReferences(context, params)
    : context.ask(REFERENCES, params);

interface HighlightParams extends TextDocumentPositionParams {
  readonly filesToSearch?: readonly string[];
}

interface FileHighlights {
  readonly uri: string;
  readonly highlights: readonly DocumentHighlight[];
}

async function findHighlights(
  context: RequestContext,
  params: HighlightParams,
): Promise<FileHighlights[]> {
  const from = context.documentAt(params.textDocument.uri);
  if (!from) return [];
  const others = (params.filesToSearch ?? []).flatMap((uri) => context.documentAt(uri) ?? []);
  const shown = [...new Set([from, ...others])];
  const names = shown.map(({ fileName }) => fileName);
  const search = new Search(context);
  const caret = { fileName: from.fileName, offset: from.source.offsetAt(params.position) };
  const declaring = await runQueryAsync(declaringFiles(search, caret));
  const highlightsOf = async (origin: Place): Promise<Highlight[]> => {
    const searched = new Set([...names, ...declaring, origin.fileName]);
    const filesToSearch = [...searched].map((name) => context.documentNamed(name)!.uri);
    const request = { ...search.at(origin), filesToSearch };
    const files = await context.ask<FileHighlights[]>(MULTI_HIGHLIGHTS, request);
    return (files ?? []).flatMap(({ uri, highlights }) =>
      highlights.flatMap(({ range, kind }) => {
        const place = context.placeOf({ uri, range });
        return place ? { ...place, kind } : [];
      }),
    );
  };
  const uses = await runQueryAsync(findUses(search, caret, highlightsOf, names));
  const places: Highlight[] = [...uses.places, ...uses.mentions];
  const highlightsIn = ({ fileName, source }: Document): DocumentHighlight[] =>
    places
      .filter((place) => place.fileName === fileName)
      .map(({ textSpan, kind = DocumentHighlightKind.Read }) => ({
        range: source.rangeOf(textSpan),
        kind,
      }));
  return shown.map((document) => ({ uri: document.uri, highlights: highlightsIn(document) }));
}

const highlightsInFile: Handler<HighlightParams> = async (context, params) =>
  (await findHighlights(context, params))[0]?.highlights ?? null;

const highlightsInFiles: Handler<HighlightParams> = async (context, params) =>
  (await findHighlights(context, params)).filter(({ highlights }) => highlights.length > 0);

/** References and highlights. A field, its setters and the options that name it count as one. */
export const references: Handlers = {
  [REFERENCES]: allReferences,
  [HIGHLIGHTS]: highlightsInFile,
  [MULTI_HIGHLIGHTS]: highlightsInFiles,
};
