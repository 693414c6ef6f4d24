import type * as ts from "typescript";
import { findEntry } from "../common/settings.js";
import { entryDiagnostics, ownDiagnostics, placeDiagnostics } from "../program/diagnostics.js";
import type { InternalSourceFile } from "../program/typescript.js";
import { type Context, type Feature, sourceSpan, spanIn, toRange, toSpan } from "./context.js";
import { ExpandedScript } from "./expanded-script.js";

/** The errors that the user sees in a file, Buildwright's own among them. */
export function semanticDiagnostics(
  { ts, scripts, inner }: Context,
  fileName: string,
): ts.Diagnostic[] {
  const found = inner.getSemanticDiagnostics(fileName);
  const script = scripts.get(fileName);
  return [
    ...placeDiagnostics(ts, found, ExpandedScript.of),
    ...(script ? ownDiagnostics(ts, script) : []),
  ];
}

export const diagnostics: Feature = (context) => {
  const { ts, project, scripts, inner } = context;
  return {
    getSemanticDiagnostics: (fileName) => semanticDiagnostics(context, fileName),

    getSyntacticDiagnostics(fileName) {
      const found = inner.getSyntacticDiagnostics(fileName);
      const script = scripts.get(fileName);
      // In half-typed code, the parser may recover differently around generated text.
      return script ? [...(script.source as InternalSourceFile).parseDiagnostics] : found;
    },

    getSuggestionDiagnostics(fileName) {
      const found = inner
        .getSuggestionDiagnostics(fileName)
        .filter(({ file, start }) => ExpandedScript.of(file)?.isWritten(start) ?? true);
      return placeDiagnostics(ts, found, ExpandedScript.of);
    },

    getRegionSemanticDiagnostics(fileName, ranges) {
      const region = inner.getRegionSemanticDiagnostics(
        fileName,
        ranges.map((range) => toRange(spanIn(context, fileName, toSpan(range)))),
      );
      if (!region) return undefined;
      const script = scripts.get(fileName);
      const spans = region.spans.map((span) => sourceSpan(context, fileName, span));
      const own = script
        ? ownDiagnostics(ts, script).filter(({ start }) =>
            spans.some((span) => ts.textSpanContainsPosition(span, start)),
          )
        : [];
      return {
        spans,
        diagnostics: [...placeDiagnostics(ts, region.diagnostics, ExpandedScript.of), ...own],
      };
    },

    getCompilerOptionsDiagnostics() {
      const options = project.getCompilerOptions();
      return [
        ...inner.getCompilerOptionsDiagnostics(),
        ...entryDiagnostics(ts, options, findEntry(options)),
      ];
    },
  };
};
