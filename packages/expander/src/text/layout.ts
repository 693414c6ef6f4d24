// Short code stays on one line, and longer code gets a line for each part.
import { block, type Code, isEmpty, join, lines, wrap } from "./code.js";

/** The most characters that stay on one line, without its indentation and what leads up to it. */
const LONGEST = 80;

/** `Infinity` for code of several lines. */
function widthOf(part: Code): number {
  if (!part) return 0;
  if (typeof part === "string") return part.includes("\n") ? Infinity : part.length;
  if ("text" in part) return widthOf(part.text);
  if ("code" in part) return widthOf(part.code);
  return part.reduce((sum: number, each) => sum + widthOf(each), 0);
}

/** A literal such as `{ a: 1, b: 2 }`. The spaces in `open` and `close` are for the short form. */
export function fitted(open: string, items: readonly Code[], mark: "," | ";", close: string): Code {
  const short = [open, join(items, `${mark} `), close];
  if (!isEmpty(items) && widthOf(short) <= LONGEST) return short;
  return wrap(open.trim(), lines(...items.map((item) => [item, mark])), close.trim());
}

/** A method, on one line if it has at most two short statements. */
export function fittedBlock(header: Code, ...statements: Code[]): Code {
  const present = statements.filter((statement) => !isEmpty(statement));
  const body = join(present, " ");
  const isShort = present.length > 0 && present.length <= 2 && widthOf(body) <= LONGEST;
  return isShort ? [header, " { ", body, " }"] : block(header, ...present);
}
