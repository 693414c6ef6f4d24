import { resolve } from "node:path";
import type { Diagnostic, Span } from "@buildwright/expander";
import { Lines } from "../../../shared/project/lines.js";
import { withSlashes } from "../../../shared/project/paths.js";
import { ERROR, type NativeDiagnostic, WARNING } from "./api.js";
import { type ExpandedFile, MISTAKE_MARKER } from "./sources.js";

type Expanded = ReadonlyMap<string, ExpandedFile>;

/** Errors of declaration emit. They hold back an output, so none may go unreported. */
function stopsDeclarations(code: number): boolean {
  return (
    (code >= 4000 && code <= 4103) ||
    (code >= 9000 && code < 9100) ||
    [2527, 2742, 2883, 4118, 5088, 7056].includes(code)
  );
}

/** The message with its chain, indented as it is printed. */
export function wholeMessage({ text, messageChain = [] }: NativeDiagnostic): string {
  const reasons = messageChain.map((reason) =>
    `\n${wholeMessage(reason)}`.replaceAll("\n", "\n  "),
  );
  return text + reasons.join("");
}

/** The lines that `--pretty` shows: of a long span, two at each end. */
function shownLines(first: number, last: number): number[] {
  if (last - first >= 4) return [first, first + 1, last - 1, last];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The fields that say where a diagnostic is. */
export function locate(
  source: string,
  { start, length }: Span,
): Pick<NativeDiagnostic, "pos" | "end" | "startPosition" | "endPosition" | "sourceLines"> {
  const lines = new Lines(source);
  const first = lines.locate(start);
  const last = lines.locate(start + length);
  return {
    pos: start,
    end: start + length,
    startPosition: { line: first.line, character: first.column },
    endPosition: { line: last.line, character: last.column },
    sourceLines: shownLines(first.line, last.line).map((line) => ({
      line,
      text: source.slice(lines.starts[line], lines.starts[line + 1]),
    })),
  };
}

/** An error of Buildwright's that belongs to no file. */
export function ownDiagnostic({
  code,
  message,
}: Pick<Diagnostic, "code" | "message">): NativeDiagnostic {
  return { pos: -1, end: -1, source: "BW", code: code.slice(2), category: ERROR, text: message };
}

function catalogued({ path, source }: ExpandedFile, diagnostic: Diagnostic): NativeDiagnostic {
  return {
    ...ownDiagnostic(diagnostic),
    fileName: withSlashes(path),
    ...locate(source, diagnostic),
  };
}

const mistakesOf = (file: ExpandedFile): NativeDiagnostic[] =>
  file.expansion.diagnostics.map((diagnostic) => catalogued(file, diagnostic));

/** The warnings about these files, by file and position. */
export function warningsOf(files: Iterable<ExpandedFile>): NativeDiagnostic[] {
  return byPath([...files]).flatMap((file) =>
    file.expansion.warnings.map((warning) => ({ ...catalogued(file, warning), category: WARNING })),
  );
}

function byPath(files: readonly ExpandedFile[]): ExpandedFile[] {
  return files.toSorted((a, b) => (a.path < b.path ? -1 : 1));
}

function spanIn({ expansion }: ExpandedFile, { pos, end }: NativeDiagnostic): Span {
  const start = Math.min(pos, expansion.text.length);
  return { start, length: Math.min(end, expansion.text.length) - start };
}

const fileOf = ({ fileName }: NativeDiagnostic, expanded: Expanded): ExpandedFile | undefined =>
  fileName ? expanded.get(resolve(fileName)) : undefined;

function move(diagnostic: NativeDiagnostic, expanded: Expanded): NativeDiagnostic {
  const file = fileOf(diagnostic, expanded);
  return {
    ...diagnostic,
    ...(file && locate(file.source, file.positions.spanToSource(spanIn(file, diagnostic)))),
    relatedInformation:
      diagnostic.relatedInformation?.map((related) => move(related, expanded)) ?? [],
  };
}

function place(diagnostic: NativeDiagnostic, expanded: Expanded): NativeDiagnostic[] {
  const file = fileOf(diagnostic, expanded);
  const code = Number(diagnostic.code);
  if (!file || stopsDeclarations(code)) return [move(diagnostic, expanded)];
  const isOnMarker = diagnostic.pos > file.expansion.text.length;
  if (isOnMarker && MISTAKE_MARKER.codes.includes(code)) return mistakesOf(file);
  const placement = file.positions.place({
    ...spanIn(file, diagnostic),
    code,
    message: wholeMessage(diagnostic),
  });
  if (!placement) return [];
  return [
    placement.replacement ? catalogued(file, placement.replacement) : move(diagnostic, expanded),
  ];
}

/** The same diagnostic counts once, however many copies of the user's text caused it. */
export function distinct(diagnostics: readonly NativeDiagnostic[]): NativeDiagnostic[] {
  const keyOf = (each: NativeDiagnostic): string =>
    JSON.stringify([each.fileName, each.pos, each.end, each.code, wholeMessage(each)]);
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()];
}

/**
 * The compiler's diagnostics on the user's text, in its order of files. The mistakes in the files
 * of `own` are among them even where the compiler checked nothing. `waived` tells whether any of
 * the compiler's were dropped, because only generated code had caused them.
 */
export function placeDiagnostics(
  found: readonly NativeDiagnostic[],
  expanded: Expanded,
  own: readonly ExpandedFile[],
): { diagnostics: NativeDiagnostic[]; waived: boolean } {
  const groups = new Map<unknown, NativeDiagnostic[]>();
  const add = (key: unknown, placed: readonly NativeDiagnostic[]): void => {
    const group = groups.get(key) ?? [];
    group.push(...placed);
    groups.set(key, group);
  };
  let waived = false;
  for (const diagnostic of found) {
    const placed = place(diagnostic, expanded);
    waived ||= placed.length === 0;
    add(fileOf(diagnostic, expanded) ?? diagnostic, placed);
  }
  for (const file of byPath(own)) add(file, mistakesOf(file));
  return {
    diagnostics: [...groups.values()].flatMap((group) =>
      distinct(group).sort((a, b) => a.pos - b.pos),
    ),
    waived,
  };
}
