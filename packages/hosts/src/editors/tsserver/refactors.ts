import { mayUseBuilder } from "@buildwright/expander";
import type * as ts from "typescript";
import { NEEDS_GENERATED_CODE, withPublicTypes } from "../shared/edits.js";
import { SHOW_GENERATED_CODE } from "../shared/generated-code.js";
import { caretIn, spanIn } from "../shared/places.js";
import { type Context, type Feature, toRange, toSpan } from "./context.js";
import { changesOrRefusal, checkedChanges, chooseChanges } from "./edits.js";
import type { ExpandedScript } from "./expanded-script.js";
import { showEdits, showRefactors } from "./generated-code.js";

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

/** Moves the range that the editor highlights for a refactoring to the user's text. */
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

function compilersRefactors(
  context: Context,
  ...[fileName, selection, ...rest]: Parameters<ts.LanguageService["getApplicableRefactors"]>
): ts.ApplicableRefactorInfo[] {
  const { scripts, inner, plain } = context;
  const expanded = selectionIn(context, fileName, selection);
  if (expanded === undefined) return plain().getApplicableRefactors(fileName, selection, ...rest);
  const found = inner.getApplicableRefactors(fileName, expanded, ...rest);
  const script = scripts.get(fileName);
  const file = inner.getProgram()?.getSourceFile(fileName);
  if (!script || !file) return found;
  return found.map((refactor) => ({
    ...refactor,
    actions: refactor.actions.map((action) => actionInSource(script, file, action)),
  }));
}

/** After a refactoring the editor starts a rename at an offset, which counts in the edited text. */
function offsetAfterEdits(
  script: ExpandedScript,
  edits: readonly ts.TextChange[],
  offset: number,
): number {
  let growth = 0;
  let growthForUser = 0;
  for (const { span, newText } of edits) {
    const within = offset - growth - span.start;
    if (within < 0) break;
    if (within < newText.length) {
      const before = withPublicTypes(newText.slice(0, within));
      return script.exactSpan(span)!.start + growthForUser + before.length;
    }
    growth += newText.length - span.length;
    growthForUser += withPublicTypes(newText).length - span.length;
  }
  return script.positions.toSource(offset - growth) + growthForUser;
}

/** The refactoring's edits in the user's text. Those of `standIn` serve where they have no place. */
function refactorInSource(
  context: Context,
  found: ts.RefactorEditInfo,
  standIn: () => ts.RefactorEditInfo | undefined,
): ts.RefactorEditInfo {
  let other: ts.RefactorEditInfo | undefined;
  const chosen = chooseChanges(context, found.edits, () => (other = standIn())?.edits);
  if (!chosen) return { edits: [], notApplicableReason: NEEDS_GENERATED_CODE };
  const { changes: edits, isStandIn } = chosen;
  if (isStandIn) return { ...other, edits };

  const { renameFilename, renameLocation } = found;
  const script = renameFilename === undefined ? undefined : context.scripts.get(renameFilename);
  if (!script || renameLocation === undefined) return { ...found, edits };
  const inFile = found.edits.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? [];
  const moved = offsetAfterEdits(script, inFile, renameLocation);
  return { ...found, edits, renameLocation: moved };
}

/** Refactors, organize-imports, and the imports that follow a moved file or pasted code. */
export const refactors: Feature = (context) => {
  const { scripts, inner, plain } = context;
  const serviceFor = (fileName: string): ts.LanguageService =>
    scripts.get(fileName) ? plain() : inner;
  return {
    getApplicableRefactors(...request) {
      const [fileName, selection, , , kind] = request;
      return [
        ...showRefactors(context, fileName, selection, kind),
        ...compilersRefactors(context, ...request),
      ];
    },

    getEditsForRefactor(fileName, format, selection, ...rest) {
      if (rest[0] === SHOW_GENERATED_CODE) return showEdits(context, fileName);
      const expanded = selectionIn(context, fileName, selection);
      const asWritten = (): ts.RefactorEditInfo | undefined =>
        plain().getEditsForRefactor(fileName, format, selection, ...rest);
      const found =
        expanded === undefined
          ? undefined
          : inner.getEditsForRefactor(fileName, format, expanded, ...rest);
      if (found) return refactorInSource(context, found, asWritten);
      const other = asWritten();
      return other && { ...other, edits: checkedChanges(context, other.edits) };
    },

    getMoveToRefactoringFileSuggestions: (fileName, ...rest) =>
      serviceFor(fileName).getMoveToRefactoringFileSuggestions(fileName, ...rest),

    organizeImports: (scope, ...rest) =>
      checkedChanges(context, serviceFor(scope.fileName).organizeImports(scope, ...rest)),

    getEditsForFileRename: (...request) =>
      changesOrRefusal(context, inner.getEditsForFileRename(...request), () =>
        plain().getEditsForFileRename(...request),
      ),

    preparePasteEditsForFile: (fileName, ranges) =>
      inner.preparePasteEditsForFile(
        fileName,
        ranges.map((range) => toRange(spanIn(context, fileName, toSpan(range)))),
      ),

    // The project's own service tries the paste out in the open file, and then restores that file
    // from the program. For an expanded file, that would put generated code into the buffer.
    getPasteEdits(paste, format) {
      const pasted = [
        inner.getProgram()?.getSourceFile(paste.targetFile)?.text,
        ...paste.pastedText,
      ].join("\n");
      const expands =
        scripts.get(paste.targetFile) ||
        (paste.copiedFrom && scripts.get(paste.copiedFrom.file)) ||
        mayUseBuilder(pasted, scripts.optionsFor(paste.targetFile));
      const found = (expands ? plain() : inner).getPasteEdits(paste, format);
      return { ...found, edits: checkedChanges(context, found.edits) };
    },
  };
};
