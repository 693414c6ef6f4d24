import type * as ts from "typescript";
import { isFieldMember } from "../shared/fields.js";
import { caretIn, distinct, keyOf, spanIn, toSource, written } from "../shared/places.js";
import type { Context, Feature } from "./context.js";
import { mentionsOf, searchLinked } from "./links.js";

function findReferences(
  context: Context,
  fileName: string,
  position: number,
): ts.ReferencedSymbol[] | undefined {
  const { results, fields } = searchLinked(
    context,
    { fileName, position },
    isFieldMember,
    context.inner.findReferences,
    ({ references }) => references,
  );
  if (results.length === 0) return undefined;
  const symbols = new Map<string, ts.ReferencedSymbol>();
  const seen = new Set<string>();
  const add = (
    definition: ts.ReferencedSymbolDefinitionInfo,
    references: readonly ts.ReferencedSymbolEntry[],
  ): void => {
    const symbol = symbols.get(keyOf(definition)) ?? { definition, references: [] };
    symbols.set(keyOf(definition), {
      ...symbol,
      references: [...symbol.references, ...distinct(references, seen)],
    });
  };
  for (const { definition, references } of results) {
    add(toSource(context, definition), written(context, references));
  }
  add(
    toSource(context, results[0]!.definition),
    mentionsOf(context, fields).map((place) => ({ ...place, isWriteAccess: false })),
  );
  return [...symbols.values()].filter(({ references }) => references.length > 0);
}

function findHighlights(
  context: Context,
  fileName: string,
  position: number,
  files: string[],
): ts.DocumentHighlights[] | undefined {
  const { ts, scripts, inner } = context;
  // A field and its setters meet only in the file that declares them.
  const declaring = (
    inner.getDefinitionAtPosition(fileName, caretIn(context, fileName, position)) ?? []
  )
    .map((definition) => definition.fileName)
    .filter((name) => scripts.get(name));
  const search = (
    from: string,
    caret: number,
  ): (ts.HighlightSpan & ts.DocumentSpan)[] | undefined =>
    inner
      .getDocumentHighlights(from, caret, [...new Set([...files, ...declaring, from])])
      ?.flatMap((file) =>
        file.highlightSpans.map((span) => ({ ...span, fileName: file.fileName })),
      );
  const { results, fields } = searchLinked(
    context,
    { fileName, position },
    isFieldMember,
    search,
    (span) => [span],
  );
  if (results.length === 0) return undefined;
  const names = files.map((name) => inner.getProgram()?.getSourceFile(name)?.fileName ?? name);
  const spans = distinct([
    ...written(context, results),
    ...mentionsOf(context, fields, names).map((place) => ({
      ...place,
      kind: ts.HighlightSpanKind.reference,
    })),
  ]);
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

    // tsserver hands results back to be marked, after a search in several projects.
    updateIsDefinitionOfReferencedSymbols(symbols, known) {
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
