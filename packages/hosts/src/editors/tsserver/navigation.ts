import { runQuery } from "@buildwright/expander";
import type * as ts from "typescript";
import { isRuntimeFile } from "../shared/internals.js";
import {
  caretIn,
  isWritten,
  type Place,
  setterOffset,
  sourceSpan,
  targets,
  toSource,
} from "../shared/places.js";
import { declarationsElsewhere, definitionOfMention } from "../shared/search.js";
import { sliceOf } from "../shared/spans.js";
import type { Context, Feature } from "./context.js";
import { isInternal } from "./internals.js";
import { Search } from "./search.js";

function best<P extends ts.DocumentSpan>(
  context: Context,
  places: readonly P[] | undefined,
): P[] | undefined {
  return places && targets(context, places);
}

function asProperties(
  context: Context,
  search: Search,
  places: readonly Place[],
): ts.DefinitionInfo[] {
  const { memberVariableElement, unknown } = context.ts.ScriptElementKind;
  return targets(search, places).map(({ fileName, textSpan }) => ({
    fileName,
    textSpan,
    name: sliceOf(search.sourceTextOf(fileName), textSpan),
    kind: memberVariableElement,
    containerKind: unknown,
    containerName: "",
  }));
}

/** The field that an option or a key names. */
function namedField(
  context: Context,
  fileName: string,
  position: number,
): Required<ts.DefinitionInfoAndBoundSpan> | undefined {
  const search = new Search(context);
  const found = runQuery(definitionOfMention(search, fileName, position));
  if (!found) return undefined;
  const definitions = asProperties(context, search, found.declarations);
  return { textSpan: found.mention.textSpan, definitions };
}

function definitionsForUser(
  context: Context,
  found: readonly ts.DefinitionInfo[] | undefined,
): ts.DefinitionInfo[] | undefined {
  if (!found) return undefined;
  const search = new Search(context);
  // tsserver would follow a declaration map itself, and that leads a class's namespace to `@Builder`.
  const inSources = found.map((place) => search.inExpandedSource(place) ?? place);
  const elsewhere = runQuery(declarationsElsewhere(search, inSources));
  return elsewhere ? asProperties(context, search, elsewhere) : targets(search, inSources);
}

function callItem(context: Context, item: ts.CallHierarchyItem): ts.CallHierarchyItem {
  const selectionSpan = sourceSpan(context, item.file, item.selectionSpan);
  return {
    ...item,
    selectionSpan,
    span: isWritten(context, { fileName: item.file, textSpan: item.span })
      ? sourceSpan(context, item.file, item.span)
      : selectionSpan,
  };
}

function writtenSpans(
  context: Context,
  fileName: string,
  spans: readonly ts.TextSpan[],
): ts.TextSpan[] {
  return spans
    .filter((textSpan) => isWritten(context, { fileName, textSpan }))
    .map((span) => sourceSpan(context, fileName, span));
}

/** Definitions, symbol search and call hierarchy. */
export const navigation: Feature = (context) => {
  const { scripts, inner } = context;

  /** A setter is shown on its field, so a question about that place may mean either. */
  const callees = (fileName: string, position: number): number[] => {
    const caret = caretIn(context, fileName, position);
    const setter = setterOffset(scripts.get(fileName), position);
    return setter === undefined ? [caret] : [caret, setter];
  };

  return {
    getDefinitionAtPosition: (fileName, position, ...rest) =>
      namedField(context, fileName, position)?.definitions ??
      definitionsForUser(
        context,
        inner.getDefinitionAtPosition(fileName, caretIn(context, fileName, position), ...rest),
      ),

    getDefinitionAndBoundSpan(fileName, position) {
      const named = namedField(context, fileName, position);
      if (named) return named;
      const found = inner.getDefinitionAndBoundSpan(fileName, caretIn(context, fileName, position));
      return (
        found && {
          textSpan: sourceSpan(context, fileName, found.textSpan),
          definitions: definitionsForUser(context, found.definitions),
        }
      );
    },

    getTypeDefinitionAtPosition: (fileName, position) =>
      best(
        context,
        inner.getTypeDefinitionAtPosition(fileName, caretIn(context, fileName, position)),
      ),

    getImplementationAtPosition: (fileName, position) =>
      best(
        context,
        inner.getImplementationAtPosition(fileName, caretIn(context, fileName, position)),
      ),

    getNavigateToItems(search, limit, ...rest) {
      const program = inner.getProgram();
      const items = inner.getNavigateToItems(search, undefined, ...rest).filter((item) => {
        const file = program?.getSourceFile(item.fileName);
        return (
          isWritten(context, item) &&
          !isRuntimeFile(item.fileName) &&
          !(file && isInternal(item.name, file, item.textSpan.start))
        );
      });
      return items.slice(0, limit).map((item) => toSource(context, item));
    },

    prepareCallHierarchy(fileName, position) {
      const found = inner.prepareCallHierarchy(fileName, caretIn(context, fileName, position));
      return Array.isArray(found)
        ? found.map((item) => callItem(context, item))
        : found && callItem(context, found);
    },

    provideCallHierarchyIncomingCalls: (fileName, position) =>
      callees(fileName, position)
        .flatMap((caret) => inner.provideCallHierarchyIncomingCalls(fileName, caret))
        .map(({ from, fromSpans }) => ({
          from: callItem(context, from),
          fromSpans: writtenSpans(context, from.file, fromSpans),
        }))
        .filter(({ fromSpans }) => fromSpans.length > 0),

    provideCallHierarchyOutgoingCalls: (fileName, position) =>
      inner
        .provideCallHierarchyOutgoingCalls(fileName, caretIn(context, fileName, position))
        .map(({ to, fromSpans }) => ({
          to: callItem(context, to),
          fromSpans: writtenSpans(context, fileName, fromSpans),
        }))
        .filter(({ fromSpans }) => fromSpans.length > 0),
  };
};
