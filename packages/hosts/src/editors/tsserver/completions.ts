import type * as ts from "typescript";
import { mayListBuilder, sortTextOf } from "../shared/completion-order.js";
import { isRuntimeFile, RUNTIME, writesGenerated } from "../shared/internals.js";
import { caretIn } from "../shared/places.js";
import type { Script } from "../shared/script.js";
import { missingSettersAt } from "../../shared/whole-program/plain-errors.js";
import type { Context, Feature } from "./context.js";
import { Display } from "./display.js";
import { actionsInSource } from "./edits.js";
import { isInternal } from "./internals.js";

function importsInternal({ name, source = "", data }: ts.CompletionEntry): boolean {
  const module = data?.fileName ?? source;
  if (source === RUNTIME || isRuntimeFile(module)) return true;
  return name.startsWith("$") && module.includes("/buildwright/dist/");
}

function isGenerated({ name, symbol }: ts.CompletionEntry): boolean {
  const declarations = symbol?.declarations ?? [];
  if (!name.includes("$") || declarations.length === 0) return false;
  return declarations.every((node) => isInternal(name, node.getSourceFile(), node.getStart()));
}

function exact(script: Script | undefined, span: ts.TextSpan | undefined): ts.TextSpan | undefined {
  return script && span ? script.exactSpan(span) : span;
}

/** Puts a builder's missing setters first and its helpers last. */
function ordered(
  { ts, inner }: Context,
  fileName: string,
  caret: number,
  entries: ts.CompletionEntry[],
): ts.CompletionEntry[] {
  if (!mayListBuilder(entries.map(({ name }) => name))) return entries;
  const program = inner.getProgram()!;
  const missing = missingSettersAt(ts, program, program.getSourceFile(fileName)!, caret);
  return entries
    .map((entry) => ({ ...entry, sortText: sortTextOf(entry.name, missing) ?? entry.sortText }))
    .sort((a, b) => a.sortText.localeCompare(b.sortText));
}

export const completions: Feature = (context) => {
  const { scripts, inner, plain } = context;
  return {
    getCompletionsAtPosition(fileName, position, options, format) {
      const caret = caretIn(context, fileName, position);
      const withSymbols = { ...options, includeSymbol: true };
      const found = inner.getCompletionsAtPosition(fileName, caret, withSymbols, format);
      if (!found) return undefined;
      const script = scripts.get(fileName);
      const entries = found.entries
        .filter((entry) => !importsInternal(entry) && !isGenerated(entry))
        .filter(({ insertText }) => !writesGenerated(insertText))
        .map((entry) => ({
          ...entry,
          symbol: options?.includeSymbol ? entry.symbol : undefined,
          replacementSpan: exact(script, entry.replacementSpan),
        }));
      return {
        ...found,
        entries: ordered(context, fileName, caret, entries),
        optionalReplacementSpan: exact(script, found.optionalReplacementSpan),
      };
    },

    getCompletionEntryDetails(fileName, position, name, format, source, preferences, data) {
      const entry = [name, format, source, preferences] as const;
      const caret = caretIn(context, fileName, position);
      const found = inner.getCompletionEntryDetails(fileName, caret, ...entry, data);
      const symbolOf = (): ts.Symbol | undefined =>
        inner.getCompletionEntrySymbol(fileName, caret, name, source);
      const details =
        found && new Display(context, fileName, caret, name).description(found, symbolOf);
      if (!details?.codeActions) return details;
      const fromPlain = (): ts.CodeAction[] | undefined => {
        // The key names a symbol of the project's own program.
        const portable = data && ({ ...data, exportMapKey: undefined } as ts.CompletionEntryData);
        return plain().getCompletionEntryDetails(fileName, position, ...entry, portable)
          ?.codeActions;
      };
      return { ...details, codeActions: actionsInSource(context, details.codeActions, fromPlain) };
    },

    getCompletionEntrySymbol: (fileName, position, ...rest) =>
      inner.getCompletionEntrySymbol(fileName, caretIn(context, fileName, position), ...rest),
  };
};
