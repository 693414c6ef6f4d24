import type * as ts from "typescript";
import { withSlashes } from "../../shared/project/paths.js";
import {
  generatedCode,
  isOnBuilder,
  SHOW_GENERATED_CODE,
  writeToShow,
} from "../shared/generated-code.js";
import { type Context, toSpan } from "./context.js";

const KIND = "refactor.buildwright.show";

/** A plugin cannot have the editor open a file, so this is a refactoring that fills a new one. */
export function showRefactors(
  { scripts }: Context,
  fileName: string,
  selection: number | ts.TextRange,
  wantedKind = "",
): ts.ApplicableRefactorInfo[] {
  const span = typeof selection === "number" ? { start: selection, length: 0 } : toSpan(selection);
  if (!KIND.startsWith(wantedKind) || !isOnBuilder(scripts.get(fileName), span)) return [];
  const named = { name: SHOW_GENERATED_CODE, description: SHOW_GENERATED_CODE };
  return [{ ...named, actions: [{ ...named, kind: KIND }] }];
}

export function showEdits({ scripts }: Context, fileName: string): ts.RefactorEditInfo {
  const newText = generatedCode(scripts.sourceOf(fileName)!);
  // If VS Code had to create the file too, it would save it at once and give it no tab.
  const path = withSlashes(writeToShow(fileName, ""));
  const textChanges = [{ span: { start: 0, length: 0 }, newText }];
  return { edits: [{ fileName: path, isNewFile: true, textChanges }] };
}
