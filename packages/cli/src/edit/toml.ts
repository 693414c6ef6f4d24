import { isDeepStrictEqual } from "node:util";
import { parse } from "smol-toml";
import { inline } from "./json.js";
import { lineBreakOf, splice, withLastLineEnded } from "./text-file.js";

/** A key in a TOML file. */
export interface TomlKey {
  /** As in the table's header; empty for the top level. */
  readonly table: string;
  readonly key: string;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;

type Table = Record<string, unknown>;

/** Gives nothing when the text has a syntax error. */
export function parseToml(text: string): Table | undefined {
  try {
    // As plain objects, which compare equal to those made here.
    return JSON.parse(JSON.stringify(parse(text))) as Table;
  } catch {
    return undefined;
  }
}

/** Creates the tables on the way. */
function tableIn(root: Table, name: string): Table {
  const keys = name === "" ? [] : name.split(".");
  return keys.reduce((table, key) => (table[key] ??= {}) as Table, root);
}

/** The items of a list. As in bunfig.toml, a single value counts as a list of one. */
export function tomlList(text: string, { table, key }: TomlKey): unknown[] {
  return [tableIn(parseToml(text) ?? {}, table)[key] ?? []].flat();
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

/** The text with a new line for a key that it lacks, or with the key's value changed by `edit`. */
function edited(
  text: string,
  { table, key }: TomlKey,
  value: string,
  edit: (rest: string) => string,
): string {
  const lineBreak = lineBreakOf(text);
  const line = `${key} = ${value}${lineBreak}`;
  const ended = withLastLineEnded(text);
  const body = bodyOf(ended, table);
  if (!body) return `${ended}${ended && lineBreak}[${table}]${lineBreak}${line}`;
  const match = new RegExp(`^[ \\t]*${key}\\s*=\\s*`, "m").exec(ended.slice(body.start, body.end));
  if (!match) return splice(ended, body.start, line);
  const start = body.start + match.index + match[0].length;
  return ended.slice(0, start) + edit(ended.slice(start));
}

/** Gives the result only if, to a parser, it differs from the text in that one value alone. */
function verified(
  text: string,
  place: TomlKey,
  value: unknown,
  result: string,
): string | undefined {
  const expected = parseToml(text);
  if (!expected) return undefined;
  tableIn(expected, place.table)[place.key] = value;
  return isDeepStrictEqual(parseToml(result), expected) ? result : undefined;
}

/** The text with the item first in a list, or nothing when the file's layout defeats the edit. */
export function withTomlItem(text: string, place: TomlKey, item: string): string | undefined {
  const quoted = JSON.stringify(item);
  const addItem = (rest: string): string =>
    rest.replace(new RegExp(`^(?:\\[(\\s*)(\\])?|(${STRING}))`), (_, space, close, single) => {
      if (single) return `[${quoted}, ${single}]`;
      return close ? `[${quoted}]` : `[${space}${quoted},${space || " "}`;
    });
  const result = edited(text, place, `[${quoted}]`, addItem);
  return verified(text, place, [item, ...tomlList(text, place)], result);
}

/** The text with a string or a list set, or nothing when the file's layout defeats the edit. */
export function withTomlValue(text: string, place: TomlKey, value: unknown): string | undefined {
  const replace = (rest: string): string =>
    rest.replace(new RegExp(`^(?:${STRING})`), () => inline(value));
  return verified(text, place, value, edited(text, place, inline(value), replace));
}
