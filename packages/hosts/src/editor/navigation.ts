import type * as ts from "typescript";
import {
  caretIn,
  type Context,
  distinct,
  type Feature,
  isWritten,
  memberAt,
  sourceSpan,
  toSource,
} from "./context.js";
import { touches } from "./expanded-script.js";
import { isInternal, isRuntimeFile } from "./internals.js";

/** Only the best of the places, so that a class is not listed again for its generated namespace, nor a setter for its signature. */
function targets<Place extends ts.DocumentSpan>(
  context: Context,
  places: readonly Place[] | undefined,
): Place[] | undefined {
  if (!places) return undefined;
  const best = places.filter(
    (place) =>
      memberAt(context, place) || (isWritten(context, place) && !isRuntimeFile(place.fileName)),
  );
  return distinct((best.length > 0 ? best : places).map((place) => toSource(context, place)));
}

/** The field that a string in an option names. */
function namedField(
  { ts, scripts }: Context,
  fileName: string,
  position: number,
): Required<ts.DefinitionInfoAndBoundSpan> | undefined {
  const script = scripts.get(fileName);
  const link = script?.expansion.fieldReferences.find(({ reference }) =>
    touches(reference, position),
  );
  if (!script || !link) return undefined;
  const { memberVariableElement: kind, unknown: containerKind } = ts.ScriptElementKind;
  return {
    textSpan: link.reference,
    definitions: [
      {
        fileName,
        textSpan: link.field,
        name: script.sourceTextOf(link.field),
        kind,
        containerKind,
        containerName: "",
      },
    ],
  };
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

  /** The hierarchy's item for a setter is placed on the field, so the way back to the setter starts there. */
  const callees = (fileName: string, position: number): number[] => {
    const members =
      scripts
        .get(fileName)
        ?.expansion.segments.filter(
          ({ member, source }) => member?.role === "setter" && source.start === position,
        ) ?? [];
    return [
      caretIn(context, fileName, position),
      ...members.slice(0, 1).map(({ generated }) => generated.start),
    ];
  };

  return {
    getDefinitionAtPosition: (fileName, position, ...rest) =>
      namedField(context, fileName, position)?.definitions ??
      targets(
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
          definitions: targets(context, found.definitions),
        }
      );
    },

    getTypeDefinitionAtPosition: (fileName, position) =>
      targets(
        context,
        inner.getTypeDefinitionAtPosition(fileName, caretIn(context, fileName, position)),
      ),

    getImplementationAtPosition: (fileName, position) =>
      targets(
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
