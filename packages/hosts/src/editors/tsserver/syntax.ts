import type * as ts from "typescript";
import type { Feature } from "./context.js";
import { checkedChanges } from "./edits.js";
import { createSyntaxService } from "./plain-service.js";

/** Each takes a file's name first and reads only that file's syntax. */
const SYNTACTIC = [
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getDocCommentTemplateAtPosition",
  "getEncodedSyntacticClassifications",
  "getIndentationAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNameOrDottedNameSpan",
  "getNavigationBarItems",
  "getNavigationTree",
  "getNonBoundSourceFile",
  "getOutliningSpans",
  "getSmartSelectionRange",
  "getSpanOfEnclosingComment",
  "getSyntacticClassifications",
  "isValidBraceCompletionAtPosition",
  "mapCode",
];

/** The same, and each gives edits for that file. */
const EDITING = [
  "commentSelection",
  "getFormattingEditsAfterKeystroke",
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
];

/** Outline, folding, formatting and the like, from the text that the user wrote. */
export const syntax: Feature = (context) => {
  const { ts, project, scripts, inner, plain } = context;
  const unexpanded = createSyntaxService(ts, project);
  const route =
    (name: string) =>
    (fileName: string, ...rest: unknown[]): unknown =>
      Reflect.get(scripts.get(fileName) ? unexpanded : inner, name)(fileName, ...rest);
  const routeEdits =
    (name: string) =>
    (fileName: string, ...rest: unknown[]): readonly ts.TextChange[] => {
      const textChanges = route(name)(fileName, ...rest) as ts.TextChange[];
      return checkedChanges(context, [{ fileName, textChanges }])[0]!.textChanges;
    };
  return {
    ...Object.fromEntries(EDITING.map((name) => [name, routeEdits(name)])),
    ...Object.fromEntries(SYNTACTIC.map((name) => [name, route(name)])),
    getTodoComments: (fileName, descriptors) =>
      (scripts.get(fileName) ? plain() : inner).getTodoComments(fileName, descriptors),
  };
};
