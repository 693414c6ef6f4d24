import { runQuery } from "@buildwright/expander";
import type * as ts from "typescript";
import { distinct, keyOf, type Place, spanIn, toSource, written } from "../shared/places.js";
import { declaringFiles, findUses } from "../shared/search.js";
import type { Context, Feature } from "./context.js";
import { Search } from "./search.js";

type Reference = ts.ReferencedSymbolEntry & { definition: ts.ReferencedSymbolDefinitionInfo };

function findReferences(
  context: Context,
  fileName: string,
  offset: number,
): ts.ReferencedSymbol[] | undefined {
  if (Search.earlierAnswer(context.session)) return undefined;
  const search = new Search(context);
  const referencesTo = (origin: Place): Reference[] =>
    search.inProjects(origin, ({ service, scripts }, { fileName, textSpan }) =>
      (service.findReferences(fileName, textSpan.start) ?? []).flatMap((symbol) => {
        const definition = toSource({ scripts }, symbol.definition);
        return symbol.references.map((reference) => ({ ...reference, definition }));
      }),
    );
  const { places, mentions } = runQuery(findUses(search, { fileName, offset }, referencesTo));
  if (!places[0]) return undefined;
  search.finish(places);

  const first = places[0].definition;
  const named = mentions.map((place) => ({ ...place, isWriteAccess: false, definition: first }));
  const symbols = new Map<string, ts.ReferencedSymbol>();
  for (const { definition, ...reference } of [...places, ...named]) {
    if (!symbols.has(keyOf(definition))) {
      symbols.set(keyOf(definition), { definition, references: [] });
    }
    symbols.get(keyOf(definition))!.references.push(reference);
  }
  return [...symbols.values()];
}

function findHighlights(
  context: Context,
  fileName: string,
  offset: number,
  files: string[],
): ts.DocumentHighlights[] | undefined {
  const { ts, inner } = context;
  const search = new Search(context, { staysInProject: true });
  const declaring = runQuery(declaringFiles(search, { fileName, offset }));
  const highlightsOf = (origin: Place): (ts.HighlightSpan & Place)[] => {
    const searched = [...new Set([...files, ...declaring, origin.fileName])];
    const found = inner.getDocumentHighlights(origin.fileName, origin.textSpan.start, searched);
    return (found ?? []).flatMap(({ fileName, highlightSpans }) =>
      highlightSpans.map((span) => ({ ...span, fileName })),
    );
  };
  const names = files.map((name) => inner.getProgram()?.getSourceFile(name)?.fileName ?? name);
  const { places, mentions } = runQuery(
    findUses(search, { fileName, offset }, highlightsOf, names),
  );
  if (places.length === 0) return undefined;
  const kind = ts.HighlightSpanKind.reference;
  const spans = [...places, ...mentions.map((place) => ({ ...place, kind }))];
  return names
    .map((name) => ({
      fileName: name,
      highlightSpans: spans.filter((span) => span.fileName === name),
    }))
    .filter(({ highlightSpans }) => highlightSpans.length > 0);
}

/** References and highlights. A field, its setters and the options that name it count as one. */
export const references: Feature = (context) => {
  const { inner } = context;
  return {
    findReferences: (fileName, position) => findReferences(context, fileName, position),
    getReferencesAtPosition: (fileName, position) =>
      findReferences(context, fileName, position)?.flatMap((symbol) => symbol.references),
    getDocumentHighlights: (fileName, position, files) =>
      findHighlights(context, fileName, position, files),
    getFileReferences: (fileName) => distinct(written(context, inner.getFileReferences(fileName))),

    // After a search in several projects, tsserver hands back the results to have definitions marked.
    updateIsDefinitionOfReferencedSymbols(symbols, known) {
      // They include other projects' files, on which the service would fail.
      if (Search.earlierAnswer(context.session)) return true;
      const originals = new Map<ts.DocumentSpan, ts.ReferencedSymbolEntry>();
      const copy = (entry: ts.ReferencedSymbolEntry): ts.ReferencedSymbolEntry => {
        const expanded = { ...entry, textSpan: spanIn(context, entry.fileName, entry.textSpan) };
        originals.set(expanded, entry);
        return expanded;
      };
      const updated = inner.updateIsDefinitionOfReferencedSymbols(
        symbols.map((symbol) => ({ ...symbol, references: symbol.references.map(copy) })),
        {
          has: (span) => known.has(originals.get(span) ?? span),
          add: (span) => known.add(originals.get(span) ?? span),
        },
      );
      for (const [expanded, entry] of originals) {
        entry.isDefinition = (expanded as ts.ReferencedSymbolEntry).isDefinition;
      }
      return updated;
    },
  };
};
