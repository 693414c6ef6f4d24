import type * as ts from "typescript";
import { isHiddenOverload } from "../shared/display.js";
import { caretIn, isWritten, sourceSpan, spanIn } from "../shared/places.js";
import type { Feature } from "./context.js";
import { Display, textOfParts } from "./display.js";

function isHidden({
  prefixDisplayParts,
  parameters,
  suffixDisplayParts,
  tags,
}: ts.SignatureHelpItem): boolean {
  const label = textOfParts([...prefixDisplayParts, ...suffixDisplayParts]);
  return parameters.length === 0 && isHiddenOverload(label, tags.map(({ name }) => name).join(" "));
}

function signaturesForUser(help: ts.SignatureHelpItems, display: Display): ts.SignatureHelpItems {
  const callable = help.items.every(isHidden)
    ? help.items
    : help.items.filter((item) => !isHidden(item));
  const items = callable.map((item) => ({
    ...item,
    prefixDisplayParts: display.parts(item.prefixDisplayParts),
    suffixDisplayParts: display.parts(item.suffixDisplayParts),
    parameters: item.parameters.map((each) => ({
      ...each,
      displayParts: display.parts(each.displayParts),
    })),
  }));
  const selectedItemIndex = Math.max(0, callable.indexOf(help.items[help.selectedItemIndex]!));
  return { ...help, items, selectedItemIndex };
}

/** Hover, signature help, inlay hints and semantic colours. */
export const information: Feature = (context) => {
  const { ts, scripts, inner } = context;
  return {
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const caret = caretIn(context, fileName, position);
      const info = inner.getQuickInfoAtPosition(fileName, caret, ...rest);
      if (!info || !isWritten(context, { fileName, textSpan: info.textSpan })) return undefined;
      const display = new Display(context, fileName, caret);
      return {
        ...display.description(info, () => display.symbolAt(info.textSpan)),
        textSpan: sourceSpan(context, fileName, info.textSpan),
      };
    },

    getSignatureHelpItems(fileName, position, options) {
      const caret = caretIn(context, fileName, position);
      const found = inner.getSignatureHelpItems(fileName, caret, options);
      const help = found && signaturesForUser(found, new Display(context, fileName, caret));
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
      const display = new Display(context, fileName, 0);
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
          const text = display.text(hint.text);
          return [
            { ...hint, position, text, displayParts: displayParts && display.parts(displayParts) },
          ];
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
