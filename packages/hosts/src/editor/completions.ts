import type * as ts from "typescript";
import { caretIn, type Feature } from "./context.js";
import { actionsInSource } from "./edits.js";
import type { ExpandedScript } from "./expanded-script.js";
import { isInternal, isRuntimeFile, RUNTIME } from "./internals.js";

function isHidden({ name, symbol, source = "", data }: ts.CompletionEntry): boolean {
  const module = data?.fileName ?? source;
  if (
    source === RUNTIME ||
    isRuntimeFile(module) ||
    (name.startsWith("$") && module.includes("/buildwright/dist/"))
  )
    return true;
  const declarations = symbol?.declarations ?? [];
  return (
    name.includes("$") &&
    declarations.length > 0 &&
    declarations.every((node) => isInternal(name, node.getSourceFile(), node.getStart()))
  );
}

const exact = (
  script: ExpandedScript | undefined,
  span: ts.TextSpan | undefined,
): ts.TextSpan | undefined => (script && span ? script.exactSpan(span) : span);

export const completions: Feature = (context) => {
  const { scripts, inner, plain } = context;
  return {
    getCompletionsAtPosition(fileName, position, options, format) {
      const found = inner.getCompletionsAtPosition(
        fileName,
        caretIn(context, fileName, position),
        { ...options, includeSymbol: true },
        format,
      );
      if (!found) return undefined;
      const script = scripts.get(fileName);
      const entries = found.entries
        .filter((entry) => !isHidden(entry))
        .map((entry) => ({
          ...entry,
          symbol: options?.includeSymbol ? entry.symbol : undefined,
          replacementSpan: exact(script, entry.replacementSpan),
        }));
      return {
        ...found,
        entries,
        optionalReplacementSpan: exact(script, found.optionalReplacementSpan),
      };
    },

    getCompletionEntryDetails(fileName, position, name, format, source, preferences, data) {
      const details = inner.getCompletionEntryDetails(
        fileName,
        caretIn(context, fileName, position),
        name,
        format,
        source,
        preferences,
        data,
      );
      if (!details?.codeActions) return details;
      const fromPlain = (): ts.CodeAction[] | undefined => {
        // The key names a symbol of the project's own program.
        const portable = data && ({ ...data, exportMapKey: undefined } as ts.CompletionEntryData);
        return plain().getCompletionEntryDetails(
          fileName,
          position,
          name,
          format,
          source,
          preferences,
          portable,
        )?.codeActions;
      };
      return { ...details, codeActions: actionsInSource(context, details.codeActions, fromPlain) };
    },

    getCompletionEntrySymbol: (fileName, position, ...rest) =>
      inner.getCompletionEntrySymbol(fileName, caretIn(context, fileName, position), ...rest),
  };
};
