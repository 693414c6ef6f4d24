import { mayUseBuilder } from "@buildwright/expander";
import type * as ts from "typescript";
import { caretIn, spanIn } from "../shared/places.js";
import { type Context, type Feature, toRange, toSpan } from "./context.js";
import { editsInSource } from "./edits.js";
import type { ExpandedScript } from "./expanded-script.js";

type Selection = number | ts.TextRange;

/** The selection in expanded text. Nothing if generated text lies within it. */
function selectionIn(
  context: Context,
  fileName: string,
  selection: Selection,
): Selection | undefined {
  if (typeof selection === "number") return caretIn(context, fileName, selection);
  const span = spanIn(context, fileName, toSpan(selection));
  return span.length === selection.end - selection.pos ? toRange(span) : undefined;
}

function actionInSource(
  script: ExpandedScript,
  file: ts.SourceFile,
  action: ts.RefactorActionInfo,
): ts.RefactorActionInfo {
  if (!action.range) return action;
  const move = (
    { line, offset }: { line: number; offset: number },
    back: number,
  ): { line: number; offset: number } => {
    const moved = script.source.getLineAndCharacterOfPosition(
      script.positions.toSource(file.getPositionOfLineAndCharacter(line, offset) - back) + back,
    );
    return { line: moved.line, offset: moved.character };
  };
  return {
    ...action,
    range: { start: move(action.range.start, 0), end: move(action.range.end, 1) },
  };
}

/** Moves an offset in the edited expansion to the edited user's text. */
function offsetAfterEdits(
  script: ExpandedScript,
  edits: readonly ts.TextChange[],
  offset: number,
): number {
  let growth = 0;
  for (const { span, newText } of edits) {
    const within = offset - growth - span.start;
    if (within < 0) break;
    if (within < newText.length) return script.exactSpan(span)!.start + growth + within;
    growth += newText.length - span.length;
  }
  return script.positions.toSource(offset - growth) + growth;
}

function refactorInSource(
  context: Context,
  found: ts.RefactorEditInfo,
): ts.RefactorEditInfo | undefined {
  const edits = editsInSource(context, found.edits);
  if (!edits) return undefined;
  const { renameFilename, renameLocation } = found;
  const script = renameFilename === undefined ? undefined : context.scripts.get(renameFilename);
  if (!script || renameLocation === undefined) return { ...found, edits };
  const inFile = found.edits.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? [];
  return { ...found, edits, renameLocation: offsetAfterEdits(script, inFile, renameLocation) };
}

/** Refactors, organize-imports, and the imports that follow a moved file or pasted code. */
export const refactors: Feature = (context) => {
  const { scripts, inner, plain } = context;
  const serviceFor = (fileName: string): ts.LanguageService =>
    scripts.get(fileName) ? plain() : inner;
  return {
    getApplicableRefactors(fileName, selection, ...rest) {
      const expanded = selectionIn(context, fileName, selection);
      if (expanded === undefined) {
        return plain().getApplicableRefactors(fileName, selection, ...rest);
      }
      const found = inner.getApplicableRefactors(fileName, expanded, ...rest);
      const script = scripts.get(fileName);
      const file = inner.getProgram()?.getSourceFile(fileName);
      return script && file
        ? found.map((refactor) => ({
            ...refactor,
            actions: refactor.actions.map((action) => actionInSource(script, file, action)),
          }))
        : found;
    },

    getEditsForRefactor(fileName, format, selection, ...rest) {
      const expanded = selectionIn(context, fileName, selection);
      const found =
        expanded === undefined
          ? undefined
          : inner.getEditsForRefactor(fileName, format, expanded, ...rest);
      return (
        (found && refactorInSource(context, found)) ??
        plain().getEditsForRefactor(fileName, format, selection, ...rest)
      );
    },

    getMoveToRefactoringFileSuggestions: (fileName, ...rest) =>
      serviceFor(fileName).getMoveToRefactoringFileSuggestions(fileName, ...rest),

    organizeImports: (scope, ...rest) => serviceFor(scope.fileName).organizeImports(scope, ...rest),

    getEditsForFileRename: (...request) =>
      editsInSource(context, inner.getEditsForFileRename(...request)) ??
      plain().getEditsForFileRename(...request),

    preparePasteEditsForFile: (fileName, ranges) =>
      inner.preparePasteEditsForFile(
        fileName,
        ranges.map((range) => toRange(spanIn(context, fileName, toSpan(range)))),
      ),

    // The project's own service tries the paste on the open file, and then puts the program's
    // text in it, which would be the expanded text.
    getPasteEdits(paste, format) {
      const pasted = [
        inner.getProgram()?.getSourceFile(paste.targetFile)?.text,
        ...paste.pastedText,
      ].join("\n");
      const expands =
        scripts.get(paste.targetFile) ||
        (paste.copiedFrom && scripts.get(paste.copiedFrom.file)) ||
        mayUseBuilder(pasted, scripts.optionsFor(paste.targetFile));
      return (expands ? plain() : inner).getPasteEdits(paste, format);
    },
  };
};
