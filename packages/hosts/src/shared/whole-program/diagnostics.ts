import type { Diagnostic, Expansion, Positions } from "@buildwright/expander";
import type * as ts from "typescript";
import { entryProblems } from "../project/entry-problems.js";
import { PLUGIN_NAME } from "../project/settings.js";
import { configPathOf, type TypeScript } from "./typescript.js";

/** A file of which the compiler sees the expanded text. */
export interface ExpandedFile {
  /** The user's text, which diagnostics are shown in. */
  readonly source: ts.SourceFile;
  readonly expansion: Expansion;
  readonly positions: Positions;
}

export type FindExpanded = (file: ts.SourceFile) => ExpandedFile | undefined;

/** The compiler needs a number: BW001 is 990001, and a missing `transformProgram` is 990000. */
const CODE_BASE = 990_000;

function numbered({ code, message }: Pick<Diagnostic, "code" | "message">): {
  code: number;
  messageText: string;
} {
  return { code: CODE_BASE + Number(code.slice(2)), messageText: `${code}: ${message}` };
}

function catalogued(
  ts: TypeScript,
  file: ts.SourceFile,
  diagnostic: Diagnostic,
): ts.DiagnosticWithLocation {
  return {
    file,
    start: diagnostic.start,
    length: diagnostic.length,
    category: ts.DiagnosticCategory.Error,
    ...numbered(diagnostic),
  };
}

/** The mistakes that the expander found in a file. */
export function ownDiagnostics(
  ts: TypeScript,
  { source, expansion }: ExpandedFile,
): ts.DiagnosticWithLocation[] {
  return expansion.diagnostics.map((diagnostic) => catalogued(ts, source, diagnostic));
}

/** The expander's warnings. A compiler would count them as errors, so a build prints them itself. */
export function ownWarnings(
  ts: TypeScript,
  { source, expansion }: ExpandedFile,
): ts.DiagnosticWithLocation[] {
  return expansion.warnings.map((warning) => ({
    ...catalogued(ts, source, warning),
    category: ts.DiagnosticCategory.Warning,
  }));
}

/** A mistake in the tsconfig entry, shown on the entry unless that is inherited. */
export function setupDiagnostic(
  ts: TypeScript,
  options: ts.CompilerOptions,
  message: string,
): ts.Diagnostic {
  const file = options.configFile as ts.SourceFile | undefined;
  const name = JSON.stringify(PLUGIN_NAME);
  const start = file?.text.indexOf(name) ?? -1;
  const place =
    start < 0
      ? { file: undefined, start: undefined, length: undefined }
      : { file, start, length: name.length };
  return { ...place, category: ts.DiagnosticCategory.Error, code: CODE_BASE, messageText: message };
}

export function entryDiagnostics(
  ts: TypeScript,
  options: ts.CompilerOptions,
  entry: Readonly<Record<string, unknown>> = {},
): ts.Diagnostic[] {
  return entryProblems(configPathOf(options), { project: entry }).map((problem) => ({
    ...setupDiagnostic(ts, options, problem.message),
    ...numbered(problem),
  }));
}

/** Moves a diagnostic or a piece of related information onto the user's text. */
function move<D extends ts.DiagnosticRelatedInformation>(diagnostic: D, find: FindExpanded): D {
  const { file, start, length = 0 } = diagnostic;
  const expanded = file && find(file);
  if (!expanded || start === undefined) return diagnostic;
  return {
    ...diagnostic,
    file: expanded.source,
    ...expanded.positions.spanToSource({ start, length }),
  };
}

function withRelatedMoved<D extends ts.Diagnostic>(diagnostic: D, find: FindExpanded): D {
  const related = diagnostic.relatedInformation;
  return related
    ? { ...diagnostic, relatedInformation: related.map((information) => move(information, find)) }
    : diagnostic;
}

/** Moves diagnostics onto the user's text and drops none, for those that hold back an output. */
export function moveDiagnostics<D extends ts.Diagnostic>(
  ts: TypeScript,
  diagnostics: readonly D[],
  find: FindExpanded,
): D[] {
  return [
    ...ts.sortAndDeduplicateDiagnostics(
      diagnostics.map((diagnostic) => withRelatedMoved(move(diagnostic, find), find)),
    ),
  ];
}

/** Moves diagnostics onto the user's text, less those that only the generated code caused. */
export function placeDiagnostics<D extends ts.Diagnostic>(
  ts: TypeScript,
  diagnostics: readonly D[],
  find: FindExpanded,
): D[] {
  const placed = diagnostics.flatMap((diagnostic): D[] => {
    const { file, start, length = 0, code } = diagnostic;
    const expanded = file && find(file);
    if (!expanded || start === undefined) return [withRelatedMoved(diagnostic, find)];
    const place = expanded.positions.place({
      start,
      length,
      code,
      message: ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n"),
    });
    if (!place) return [];
    if (place.replacement) return [catalogued(ts, expanded.source, place.replacement) as D];
    return [
      withRelatedMoved(
        { ...diagnostic, file: expanded.source, start: place.start, length: place.length },
        find,
      ),
    ];
  });
  return [...ts.sortAndDeduplicateDiagnostics(placed)];
}
