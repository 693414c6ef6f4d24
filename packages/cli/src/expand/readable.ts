import type { Expansion, Segment, Span } from "@buildwright/expander";
import { lineBreakOf } from "../edit/text-file.js";
import { blankedComments } from "./comments.js";

/** Stands for a blanked stretch. No source file holds it. */
const GAP = "\0";
const GAP_WITH_SPACE = /([^\S\r\n]*)\0(?:\0|[^\S\r\n])*/g;
/** Left when the last name of an import is blanked. */
const DANGLING_COMMA = /,(?=\s*\0[\0\s]*\})/;

function closeGaps(line: string): string {
  const tidied = line.replace(DANGLING_COMMA, "");
  return tidied.replace(GAP_WITH_SPACE, (match, spaceBefore: string, offset: number) => {
    const before = tidied[offset - 1];
    const after = tidied[offset + match.length] ?? "\n";
    if (before === undefined) return spaceBefore;
    if (/[\r\n,;)\]]/.test(after) || /[([]/.test(before)) return "";
    return /\s/.test(match) || /[\p{ID_Continue}$]{2}/u.test(before + after) ? " " : "";
  });
}

/** Line breaks in blanked text may end a statement, so they stay unless the whole line goes. */
const gapFor = (text: string): string => text.replace(/[^\r\n]+|(?<=\n)(?=\r?\n)/g, GAP);

/** The blanked span as gaps and its comments, which take the indentation of its first line. */
function renderBlank(source: string, blank: Span, comments: readonly Span[]): string {
  const end = blank.start + blank.length;
  const lineStart = source.lastIndexOf("\n", blank.start) + 1;
  const indent = /^[ \t]*/.exec(source.slice(lineStart, blank.start))![0];
  let rendered = "";
  let position = blank.start;
  for (const { start, length } of comments) {
    if (start < blank.start || start >= end) continue;
    rendered += gapFor(source.slice(position, start)).replace(/(?<=[\r\n])\0?$/, indent);
    position = start + length;
    rendered += source.slice(start, position);
  }
  return rendered + gapFor(source.slice(position, end));
}

function withoutGaps(draft: string): string {
  const lines: string[] = [];
  let dropped = false;
  for (const line of draft.split(/(?<=\n|\r(?!\n))/)) {
    const emptied: boolean = line.includes(GAP) && line.replaceAll(GAP, "").trim() === "";
    const doubledSpace: boolean = dropped && line.trim() === "" && !lines.at(-1)?.trim();
    dropped = emptied || doubledSpace;
    if (!dropped) lines.push(closeGaps(line));
  }
  return lines.join("");
}

/**
 * The segments as they lie in the tidied text. Tidying takes only space and a last comma from the
 * edges of a segment's piece, so the rest of each is found there unchanged and in order.
 */
function relocated(
  segments: readonly Segment[],
  pieces: readonly string[],
  text: string,
): Segment[] {
  let position = 0;
  const found = segments.flatMap((segment, index) => {
    const piece = pieces[index]!;
    const kept = piece.split(GAP).map((part) => part.trim().replace(/,$/, ""));
    const starts = kept.filter(Boolean).map((part) => {
      const start = text.indexOf(part, position);
      position = start + part.length;
      return start;
    });
    if (starts.length === 0 || segment.kind === "blank") return [];
    const isCopied = segment.kind !== "member" && segment.kind !== "generated";
    const skipped = isCopied ? piece.length - piece.trimStart().length : 0;
    const source = {
      start: segment.source.start + skipped,
      length: segment.source.length - skipped,
    };
    return [{ ...segment, source, start: starts[0]! }];
  });
  return found.map(({ start, ...segment }, index) => ({
    ...segment,
    generated: { start, length: (found[index + 1]?.start ?? text.length) - start },
  }));
}

/** The expansion with every comment, and without the spaces and lines that blanking leaves. */
export function readable(fileName: string, source: string, expansion: Expansion): Expansion {
  const lineBreak = lineBreakOf(source);
  const comments = blankedComments(fileName, source, expansion);
  const pieces = expansion.segments.map(
    ({ kind, generated: { start, length }, source: origin }) => {
      if (kind === "blank") return renderBlank(source, origin, comments);
      const piece = expansion.text.slice(start, start + length);
      return kind === "generated" ? piece.replace(/\r?\n/g, lineBreak) : piece;
    },
  );
  const text = withoutGaps(pieces.join(""));
  return { ...expansion, text, segments: relocated(expansion.segments, pieces, text) };
}
