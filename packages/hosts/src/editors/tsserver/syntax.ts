import type { Feature } from "./context.js";
import { createSyntaxService } from "./plain-service.js";

/** Each takes a file's name first and reads only that file's syntax. */
const SYNTACTIC = [
  "commentSelection",
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getDocCommentTemplateAtPosition",
  "getEncodedSyntacticClassifications",
  "getFormattingEditsAfterKeystroke",
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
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
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
];

/** Outline, folding, formatting and the like, from the text that the user wrote. */
export const syntax: Feature = ({ ts, project, scripts, inner, plain }) => {
  const unexpanded = createSyntaxService(ts, project);
  const route =
    (name: string) =>
    (fileName: string, ...rest: unknown[]): unknown =>
      Reflect.get(scripts.get(fileName) ? unexpanded : inner, name)(fileName, ...rest);
  return {
    ...Object.fromEntries(SYNTACTIC.map((name) => [name, route(name)])),
    getTodoComments: (fileName, descriptors) =>
      (scripts.get(fileName) ? plain() : inner).getTodoComments(fileName, descriptors),
  };
};
