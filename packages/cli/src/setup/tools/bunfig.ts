import { isDeepStrictEqual } from "node:util";
import { parse } from "smol-toml";
import { lineBreakOf, splice } from "../../edit/text-file.js";

/** A list in bunfig.toml. */
export interface Setting {
  /** As in the table's header; empty for the top level. */
  readonly table: string;
  readonly key: string;
}

type Table = Record<string, unknown>;

function parsed(text: string): Table | undefined {
  try {
    return structuredClone(parse(text));
  } catch {
    return undefined;
  }
}

/** Creates the tables on the way. */
function tableIn(root: Table, name: string): Table {
  const keys = name === "" ? [] : name.split(".");
  return keys.reduce((table, key) => (table[key] ??= {}) as Table, root);
}

/** Bun takes one name for a list of one. */
export function listIn(text: string, { table, key }: Setting): unknown[] {
  return [tableIn(parsed(text) ?? {}, table)[key] ?? []].flat();
}

/** Where a table's keys stand. */
function bodyOf(text: string, table: string): { start: number; end: number } | undefined {
  const header = new RegExp(`^[ \\t]*\\[${table.replace(".", "\\.")}\\].*(\\r?\\n|$)`, "m");
  const match = table === "" ? /^/.exec(text) : header.exec(text);
  if (!match) return undefined;
  const start = match.index + match[0].length;
  const length = text.slice(start).search(/^[ \t]*\[/m);
  return { start, end: length < 0 ? text.length : start + length };
}

function edited(text: string, { table, key }: Setting, item: string): string {
  const lineBreak = lineBreakOf(text);
  const quoted = JSON.stringify(item);
  const line = `${key} = [${quoted}]${lineBreak}`;
  const ended = text.replace(/(?<=[^\r\n])$/, lineBreak);
  const body = bodyOf(ended, table);
  if (!body) return `${ended}${ended && lineBreak}[${table}]${lineBreak}${line}`;

  const assignment = new RegExp(
    `^([ \\t]*${key}\\s*=\\s*)(?:\\[(\\s*)(\\])?|("[^"]*"|'[^']*'))`,
    "m",
  );
  const old = ended.slice(body.start, body.end);
  if (!assignment.test(old)) return splice(ended, body.start, line);
  const replaced = old.replace(assignment, (_, start, space, close, single) => {
    if (single) return `${start}[${quoted}, ${single}]`;
    return close ? `${start}[${quoted}]` : `${start}[${space}${quoted},${space || " "}`;
  });
  return splice(ended, body.start, replaced, body.end);
}

/** The text with the item first in the list, provided that a parser finds no other difference. */
export function withListItem(text: string, setting: Setting, item: string): string | undefined {
  const expected = parsed(text);
  if (!expected) return undefined;
  tableIn(expected, setting.table)[setting.key] = [item, ...listIn(text, setting)];
  const result = edited(text, setting, item);
  return isDeepStrictEqual(parsed(result), expected) ? result : undefined;
}
