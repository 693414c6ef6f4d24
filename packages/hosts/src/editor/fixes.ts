import type * as ts from "typescript";
import { type Context, type Feature, spanIn } from "./context.js";
import { semanticDiagnostics } from "./diagnostics.js";
import { actionsInSource, editsInSource } from "./edits.js";
import { endOf } from "./expanded-script.js";
import { finishRename } from "./finish-rename.js";

/** The service over the user's text knows no builders, so it is told which errors there are to fix. */
function plainWithErrors(context: Context): ts.LanguageService {
  const service = context.plain();
  const program = service.getProgram();
  if (program)
    program.getSemanticDiagnostics = (file) =>
      file
        ? semanticDiagnostics(context, file.fileName).map((diagnostic) => ({ ...diagnostic, file }))
        : [];
  return service;
}

/** Quick fixes, for one error and for all of a kind. */
export const fixes: Feature = (context) => {
  const { inner } = context;
  return {
    getCodeFixesAtPosition(fileName, start, end, ...rest) {
      const span = spanIn(context, fileName, { start, length: end - start });
      const found = inner.getCodeFixesAtPosition(fileName, span.start, endOf(span), ...rest);
      return [
        ...finishRename(context, fileName, span),
        ...actionsInSource(context, found, () =>
          plainWithErrors(context).getCodeFixesAtPosition(fileName, start, end, ...rest),
        ),
      ];
    },

    getCombinedCodeFix(...request) {
      const found = inner.getCombinedCodeFix(...request);
      const changes = editsInSource(context, found.changes);
      return changes?.length
        ? { ...found, changes }
        : plainWithErrors(context).getCombinedCodeFix(...request);
    },
  };
};
