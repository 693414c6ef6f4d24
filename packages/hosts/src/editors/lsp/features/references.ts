import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver-protocol";
import { type Field, isFieldMember, LinkedSearch, stringsOf } from "../../shared/fields.js";
import { distinct, keyOf, type Place, written } from "../../shared/places.js";
import type { Document } from "../document.js";
import { type Handler, type Handlers, type Inquiry, isScratch } from "../inquiry.js";
import { definitionsAt, keysFor, mentionAt } from "./links.js";

const REFERENCES = "textDocument/references";
const HIGHLIGHTS = "textDocument/documentHighlight";
const MULTI_HIGHLIGHTS = "custom/textDocument/multiDocumentHighlight";

interface Found extends Location {
  readonly kind?: DocumentHighlightKind | undefined;
}

interface FoundPlace extends Place {
  readonly kind?: DocumentHighlightKind | undefined;
}

type Search = (document: Document, caret: number) => Promise<readonly Found[]>;

/** Searches from the user's caret, and gives the places in the user's text. */
async function searchLinked(
  inquiry: Inquiry,
  { textDocument, position }: TextDocumentPositionParams,
  search: Search,
  within?: readonly Document[],
): Promise<{ places: FoundPlace[]; unreadable: Found[]; fields: Field[] }> {
  const from = inquiry.documentAt(textDocument.uri)!;
  const mention = await mentionAt(inquiry, from, from.source.offsetAt(position), isFieldMember);
  const start = mention?.field ?? { fileName: from.fileName, caret: from.caret(position) };
  const linked = new LinkedSearch(inquiry, isFieldMember);
  const results: FoundPlace[] = [];
  const unreadable: Found[] = [];
  for (const { fileName, caret } of linked.origins(start)) {
    for (const found of await search(inquiry.documentNamed(fileName)!, caret)) {
      const place = inquiry.placeOf(found);
      if (place) {
        linked.found([place]);
        results.push({ ...place, kind: found.kind });
      } else if (!isScratch(found.uri)) unreadable.push(found);
    }
  }
  const { fields } = linked;
  const mentions = [...stringsOf(fields), ...(await keysFor(inquiry, fields, within))];
  return { places: distinct([...written(inquiry, results), ...mentions]), unreadable, fields };
}

export async function findReferences(
  inquiry: Inquiry,
  params: ReferenceParams,
): Promise<Location[]> {
  const searchWith =
    (includeDeclaration: boolean): Search =>
    async (document, caret) => {
      const request = { ...document.at(caret), context: { includeDeclaration } };
      return (await inquiry.ask<Location[]>(REFERENCES, request)) ?? [];
    };
  // It is at their declarations that a field and its setters are seen to belong together.
  let found = await searchLinked(inquiry, params, searchWith(true));
  let { places } = found;
  if (params.context?.includeDeclaration === false) {
    const declarations = found.fields.map(({ script, name }) =>
      keyOf({ fileName: script.fileName, textSpan: name }),
    );
    if (declarations.length === 0) found = await searchLinked(inquiry, params, searchWith(false));
    places = found.places.filter((place) => !declarations.includes(keyOf(place)));
  }
  return [...places.map((place) => inquiry.locationOf(place)), ...found.unreadable];
}

const allReferences: Handler<ReferenceParams> = (inquiry, params) =>
  inquiry.documentAt(params.textDocument.uri)
    ? findReferences(inquiry, params)
    : inquiry.ask(REFERENCES, params);

interface HighlightParams extends TextDocumentPositionParams {
  readonly filesToSearch?: readonly string[];
}

interface FileHighlights {
  readonly uri: string;
  readonly highlights: readonly DocumentHighlight[];
}

async function findHighlights(
  inquiry: Inquiry,
  params: HighlightParams,
): Promise<FileHighlights[]> {
  const from = inquiry.documentAt(params.textDocument.uri);
  if (!from) return [];
  const others = (params.filesToSearch ?? []).flatMap((uri) => inquiry.documentAt(uri) ?? []);
  const shown = [...new Set([from, ...others])];
  // A field and its setters meet only in the file that declares them.
  const definitions = await definitionsAt(inquiry.ask, from.at(from.caret(params.position)));
  const declaring = definitions.flatMap(({ uri }) => inquiry.expandedAt(uri) ?? []);
  const search: Search = async (document, caret) => {
    const filesToSearch = [...new Set([...shown, ...declaring, document].map(({ uri }) => uri))];
    const request = { ...document.at(caret), filesToSearch };
    const files = await inquiry.ask<FileHighlights[]>(MULTI_HIGHLIGHTS, request);
    return (files ?? []).flatMap(({ uri, highlights }) =>
      highlights.map((each) => ({ ...each, uri })),
    );
  };
  const { places } = await searchLinked(inquiry, params, search, shown);
  const highlightsIn = ({ fileName, source }: Document): DocumentHighlight[] =>
    places
      .filter((place) => place.fileName === fileName)
      .map(({ textSpan, kind = DocumentHighlightKind.Read }) => ({
        range: source.rangeOf(textSpan),
        kind,
      }));
  return shown.map((document) => ({ uri: document.uri, highlights: highlightsIn(document) }));
}

const highlightsInFile: Handler<HighlightParams> = async (inquiry, params) =>
  (await findHighlights(inquiry, params))[0]?.highlights ?? null;

const highlightsInFiles: Handler<HighlightParams> = async (inquiry, params) =>
  (await findHighlights(inquiry, params)).filter(({ highlights }) => highlights.length > 0);

/** References and highlights. A field, its setters and the options that name it count as one. */
export const references: Handlers = {
  [REFERENCES]: allReferences,
  [HIGHLIGHTS]: highlightsInFile,
  [MULTI_HIGHLIGHTS]: highlightsInFiles,
};
