import type * as ts from "typescript";
import { isFieldMember } from "../shared/fields.js";
import { isRuntimeFile } from "../shared/internals.js";
import {
  caretIn,
  isWritten,
  setterOffset,
  sourceSpan,
  targets,
  toSource,
} from "../shared/places.js";
import type { Context, Feature } from "./context.js";
import { isInternal } from "./internals.js";
import { mentionAt } from "./links.js";

function best<Place extends ts.DocumentSpan>(
  context: Context,
  places: readonly Place[] | undefined,
): Place[] | undefined {
  return places && targets(context, places);
}

/** The field that an option or a helper's key names. */
function namedField(
  context: Context,
  fileName: string,
  position: number,
): Required<ts.DefinitionInfoAndBoundSpan> | undefined {
  const mention = mentionAt(context, fileName, position, isFieldMember);
  if (!mention) return undefined;
  const { script, name } = mention.field;
  const definition = {
    fileName: script.fileName,
    textSpan: name,
    name: script.sourceTextOf(name),
    kind: context.ts.ScriptElementKind.memberVariableElement,
    containerKind: context.ts.ScriptElementKind.unknown,
    containerName: "",
  };
  return { textSpan: mention.textSpan, definitions: [definition] };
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

  /** The hierarchy's item for a setter is placed on the field, so the way back starts there. */
  const callees = (fileName: string, position: number): number[] => {
    const caret = caretIn(context, fileName, position);
    const setter = setterOffset(scripts.get(fileName), position);
    return setter === undefined ? [caret] : [caret, setter];
  };

  return {
    getDefinitionAtPosition: (fileName, position, ...rest) =>
      namedField(context, fileName, position)?.definitions ??
      best(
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
          definitions: best(context, found.definitions),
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
