import { lineBreakOf, splice } from "./text-file.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** An object or array in JSON or JavaScript, brackets included. */
export interface List extends Range {
  readonly items: readonly Range[];
}

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

const lineBefore = (text: string, offset: number): string =>
  text.slice(Math.max(text.lastIndexOf("\n", offset), text.lastIndexOf("\r", offset)) + 1, offset);
const indentAt = (text: string, offset: number): string =>
  /^\s*/.exec(lineBefore(text, offset))![0];
const startsLine = (text: string, offset: number): boolean =>
  /^\s*(\/\*.*\*\/\s*)?$/.test(lineBefore(text, offset));
const indentUnit = (text: string): string => /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";

// A new item is written with `\n` for a line break and a tab for each level of indentation.
// `oneLine` and `ownLine` turn it into the file's style.
const oneLine = (item: string): string =>
  item.replace(/(?<=\[)\n\t*|\n\t*(?=\])/g, "").replace(/\n\t*/g, " ");
const ownLine = (text: string, item: string, indent: string): string =>
  `\n${item}`.replace(
    /\n(\t*)/g,
    (_, tabs: string) => lineBreakOf(text) + indent + indentUnit(text).repeat(tabs.length),
  );

/** The place after the last item, comma or comment. */
const contentEnd = (text: string, list: List): number =>
  text.slice(0, list.end - 1).trimEnd().length;

function fill(text: string, list: List, item: string): string {
  const indent = indentAt(text, list.start);
  const at = contentEnd(text, list);
  const line = ownLine(text, item, indent + indentUnit(text));
  if (/[\r\n]/.test(text.slice(at, list.end))) return splice(text, at, line);
  if (text[list.start] === "[") return splice(text, at, oneLine(item));
  return splice(text, at, line + lineBreakOf(text) + indent, list.end - 1);
}

/** Adds a last item, laid out like its neighbours. Nothing else changes but for one comma. */
export function append(text: string, list: List, item: string): string {
  const last = list.items.at(-1);
  if (!last) return fill(text, list, item);
  const leader = list.items.findLast(({ start }) => startsLine(text, start));
  if (!leader) return splice(text, last.end, `, ${oneLine(item)}`);
  const line = ownLine(text, item, indentAt(text, leader.start));
  const trailingComma = text.slice(last.end, list.end).replace(COMMENTS, "").includes(",");
  const added = splice(text, contentEnd(text, list), trailingComma ? `${line},` : line);
  return trailingComma ? added : splice(added, last.end, ",");
}

/** Adds a first item, laid out like its neighbours. */
export function prepend(text: string, list: List, item: string): string {
  const first = list.items[0];
  if (!first) return fill(text, list, item);
  if (!startsLine(text, first.start)) return splice(text, first.start, `${oneLine(item)}, `);
  const comment = /^[ \t]*\/\/.*/.exec(text.slice(list.start + 1, first.start))?.[0] ?? "";
  return splice(
    text,
    list.start + 1 + comment.length,
    `${ownLine(text, item, indentAt(text, first.start))},`,
  );
}
