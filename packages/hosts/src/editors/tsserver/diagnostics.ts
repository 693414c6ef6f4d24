import type * as ts from "typescript";
import { findEntry } from "../../shared/project/settings.js";
import { sourceSpan, spanIn } from "../shared/places.js";
import {
  entryDiagnostics,
  ownDiagnostics,
  ownWarnings,
  placeDiagnostics,
} from "../../shared/whole-program/diagnostics.js";
import { explainDiagnostics } from "../../shared/whole-program/plain-errors.js";
import type { InternalSourceFile } from "../../shared/whole-program/typescript.js";
import { type Context, type Feature, toRange, toSpan } from "./context.js";
import { ExpandedScript } from "./expanded-script.js";

/** The compiler's errors in plain words, on the user's text. */
function shown({ ts, inner }: Context, found: readonly ts.Diagnostic[]): ts.Diagnostic[] {
  const explained = explainDiagnostics(ts, inner.getProgram()!, found, ExpandedScript.of);
  return placeDiagnostics(ts, explained, ExpandedScript.of);
}

function own({ ts, scripts }: Context, fileName: string): ts.DiagnosticWithLocation[] {
  const script = scripts.get(fileName);
  return script ? [...ownDiagnostics(ts, script), ...ownWarnings(ts, script)] : [];
}

/** What the user sees in a file, Buildwright's own errors and warnings among it. */
export function semanticDiagnostics(context: Context, fileName: string): ts.Diagnostic[] {
  const found = context.inner.getSemanticDiagnostics(fileName);
  return [...shown(context, found), ...own(context, fileName)];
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
      const spans = region.spans.map((span) => sourceSpan(context, fileName, span));
      const ownInRegion = own(context, fileName).filter(({ start }) =>
        spans.some((span) => ts.textSpanContainsPosition(span, start)),
      );
      return { spans, diagnostics: [...shown(context, region.diagnostics), ...ownInRegion] };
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
