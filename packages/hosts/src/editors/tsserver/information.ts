import type * as ts from "typescript";
import { caretIn, isWritten, sourceSpan, spanIn } from "../shared/places.js";
import type { Context, Feature } from "./context.js";

/** A class's hover has a line for each of its meanings. That of a generated namespace goes. */
function withoutGeneratedNamespace(
  context: Context,
  fileName: string,
  caret: number,
  parts: ts.SymbolDisplayPart[],
): ts.SymbolDisplayPart[] {
  const { ts, inner } = context;
  const keyword = parts.findIndex(({ kind, text }) => kind === "keyword" && text === "namespace");
  const start = parts.findLastIndex(({ kind }, index) => kind === "lineBreak" && index < keyword);
  if (start < 0) return parts;
  const definitions = inner.getDefinitionAtPosition(fileName, caret) ?? [];
  const namespaces = definitions.filter((definition) => {
    const file = inner.getProgram()?.getSourceFile(definition.fileName);
    const declaration = definition.contextSpan ?? definition.textSpan;
    return (
      /\bnamespace\s+$/.test(
        file?.text.slice(declaration.start, definition.textSpan.start) ?? "",
      ) && definition.kind !== ts.ScriptElementKind.alias
    );
  });
  if (namespaces.length === 0 || namespaces.some((definition) => isWritten(context, definition))) {
    return parts;
  }
  const end = parts.findIndex(({ kind }, index) => kind === "lineBreak" && index > keyword);
  return [...parts.slice(0, start), ...(end < 0 ? [] : parts.slice(end))];
}

/** Hover, signature help, inlay hints and semantic colours. */
export const information: Feature = (context) => {
  const { ts, scripts, inner } = context;
  return {
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const caret = caretIn(context, fileName, position);
      const info = inner.getQuickInfoAtPosition(fileName, caret, ...rest);
      if (!info || !isWritten(context, { fileName, textSpan: info.textSpan })) return undefined;
      const displayParts =
        info.displayParts && withoutGeneratedNamespace(context, fileName, caret, info.displayParts);
      return { ...info, displayParts, textSpan: sourceSpan(context, fileName, info.textSpan) };
    },

    getSignatureHelpItems(fileName, position, options) {
      const help = inner.getSignatureHelpItems(
        fileName,
        caretIn(context, fileName, position),
        options,
      );
      const script = scripts.get(fileName);
      if (!help || !script) return help;
      // The user's expression may be the argument of a generated call.
      const { applicableSpan } = help;
      if (!script.isWritten(applicableSpan.start - 1)) return undefined;
      const span =
        script.exactSpan(applicableSpan) ?? script.positions.spanToSource(applicableSpan);
      return { ...help, applicableSpan: span };
    },

    provideInlayHints(fileName, span, preferences) {
      const script = scripts.get(fileName);
      const seen = new Set<string>();
      return inner
        .provideInlayHints(fileName, spanIn(context, fileName, span), preferences)
        .flatMap((hint) => {
          const position = script ? script.offsetAfter(hint.position) : hint.position;
          if (position === undefined) return [];
          if (script && seen.has(`${hint.kind}${position}`)) return [];
          seen.add(`${hint.kind}${position}`);
          const displayParts = hint.displayParts?.map((part) =>
            part.span && part.file
              ? { ...part, span: sourceSpan(context, part.file, part.span) }
              : part,
          );
          return [{ ...hint, position, displayParts }];
        });
    },

    getEncodedSemanticClassifications(fileName, span, format) {
      const found = inner.getEncodedSemanticClassifications(
        fileName,
        spanIn(context, fileName, span),
        format,
      );
      const script = scripts.get(fileName);
      if (!script) return found;
      const tokens = new Map<number, number[]>();
      for (let index = 0; index < found.spans.length; index += 3) {
        const token = script.exactSpan(
          ts.createTextSpan(found.spans[index]!, found.spans[index + 1]!),
        );
        if (token) tokens.set(token.start, [token.start, token.length, found.spans[index + 2]!]);
      }
      return {
        ...found,
        spans: [...tokens].sort(([a], [b]) => a - b).flatMap(([, token]) => token),
      };
    },
  };
};
