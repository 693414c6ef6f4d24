import type * as ts from "typescript";
import { spanIn } from "../shared/places.js";
import { endOf } from "../shared/spans.js";
import { builderFixes } from "./builder-fixes.js";
import type { Context, Feature } from "./context.js";
import { semanticDiagnostics } from "./diagnostics.js";
import { actionsInSource, changesOrRefusal, checkedChanges } from "./edits.js";
import { finishRename, UNKNOWN_MEMBER } from "./finish-rename.js";

/** The service over the user's text knows no builders, so it is told which errors there are. */
function plainWithErrors(context: Context): ts.LanguageService {
  const service = context.plain();
  service.getProgram()!.getSemanticDiagnostics = (file) => {
    if (!file) return [];
    return semanticDiagnostics(context, file.fileName).map((error) => ({ ...error, file }));
  };
  return service;
}

/** Quick fixes, for one error and for all of a kind. */
export const fixes: Feature = (context) => {
  const { inner } = context;
  return {
    getCodeFixesAtPosition(fileName, start, end, ...rest) {
      const [codes] = rest;
      const selected = { start, length: end - start };
      const span = spanIn(context, fileName, selected);
      const found = inner.getCodeFixesAtPosition(fileName, span.start, endOf(span), ...rest);
      return [
        ...builderFixes(context, fileName, selected, codes),
        ...(codes.some((code) => UNKNOWN_MEMBER.includes(code))
          ? finishRename(context, fileName, span)
          : []),
        ...actionsInSource(context, found, () =>
          plainWithErrors(context).getCodeFixesAtPosition(fileName, start, end, ...rest),
        ),
      ];
    },

    getCombinedCodeFix(...request) {
      const found = inner.getCombinedCodeFix(...request);
      const standIn = (): readonly ts.FileTextChanges[] =>
        plainWithErrors(context).getCombinedCodeFix(...request).changes;
      // Some fixes give up on a file whose class has generated members.
      if (found.changes.length === 0) {
        return { ...found, changes: checkedChanges(context, standIn()) };
      }
      return { ...found, changes: changesOrRefusal(context, found.changes, standIn) };
    },
  };
};
