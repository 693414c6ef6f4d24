import type { Expansion, Segment } from "@buildwright/expander";
import { lineBreakOf } from "../edit/text-file.js";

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

/** The expanded text without the runs of spaces and the emptied lines that blanking leaves. */
export function readable({ text, segments }: Expansion, source: string): string {
  const lineBreak = lineBreakOf(source);
  const render = ({ kind, generated: { start, length } }: Segment): string => {
    const piece = text.slice(start, start + length);
    // A blank's line breaks may end a statement, so they stay unless the whole line goes.
    if (kind === "blank") return piece.replace(/[^\r\n]+|(?<=\n)(?=\r?\n)/g, GAP);
    return kind === "generated" ? piece.replace(/\r?\n/g, lineBreak) : piece;
  };
  const lines: string[] = [];
  let dropped = false;
  for (const line of segments
    .map(render)
    .join("")
    .split(/(?<=\n|\r(?!\n))/)) {
    const emptied: boolean = line.includes(GAP) && line.replaceAll(GAP, "").trim() === "";
    const doubledSpace: boolean = dropped && line.trim() === "" && !lines.at(-1)?.trim();
    dropped = emptied || doubledSpace;
    if (!dropped) lines.push(closeGaps(line));
  }
  return lines.join("");
}
