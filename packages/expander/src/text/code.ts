import type * as ts from "typescript";
import type { Diagnostic, Member, Span } from "../api.js";
import { isIdentifier } from "../names.js";
import { spanOf, textOf } from "../syntax/nodes.js";

/** Text that maps to the user's text by itself. */
export interface Piece {
  readonly kind: "moved" | "echo" | "member";
  readonly text: string;
  readonly source: Span;
  readonly member?: Member;
}

/** Code with something that holds throughout it. */
export interface Region {
  readonly code: Code;
  readonly anchor?: Span;
  readonly report?: Diagnostic;
  readonly indent?: true;
}

/**
 * Generated text. A line break in a string is followed by the current indentation; `false` and
 * `undefined` are left out.
 */
export type Code = string | Piece | Region | readonly Code[] | false | undefined;

/**
 * Joins neighbouring strings. Most code is nothing else, and a string is far cheaper to carry than
 * a tree.
 */
function compact(parts: readonly Code[]): Code {
  const kept: Code[] = [];
  let run = "";
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (typeof part === "string") run += part;
    else if (part) {
      kept.push(run, part);
      run = "";
    }
  }
  if (kept.length === 0) return run;
  kept.push(run);
  return kept;
}

export function code(strings: TemplateStringsArray, ...parts: Code[]): Code {
  const all: Code[] = [strings[0]];
  for (let index = 0; index < parts.length; index++) all.push(parts[index], strings[index + 1]);
  return compact(all);
}

export function isEmpty(part: Code): boolean {
  return Array.isArray(part) ? part.every(isEmpty) : !part;
}

export function join(parts: readonly Code[], separator: string): Code {
  const all: Code[] = [];
  for (let index = 0; index < parts.length; index++) {
    if (!isEmpty(parts[index])) all.push(all.length > 0 && separator, parts[index]);
  }
  return compact(all);
}

export const lines = (...parts: Code[]): Code => join(parts, "\n");
export const list = (parts: readonly Code[]): Code => join(parts, ", ");

export function wrap(open: Code, body: Code, close: string): Code {
  return isEmpty(body) ? [open, close] : [open, { indent: true, code: ["\n", body] }, "\n", close];
}

export function block(header: Code, ...body: Code[]): Code {
  return wrap([header, isEmpty(header) ? "{" : " {"], lines(...body), "}");
}

/** The code stands for this place in the user's text. */
export function at(anchor: Span, inner: Code): Code {
  return !isEmpty(inner) && { anchor, code: inner };
}

export const echo = (node: ts.Node): Piece => ({
  kind: "echo",
  text: textOf(node),
  source: spanOf(node),
});
export const moved = (node: ts.Node): Piece => ({
  kind: "moved",
  text: textOf(node),
  source: spanOf(node),
});

/** A string literal that holds any text. */
export function quote(text: string): string {
  if (/^[\w$]*$/.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
}

export function union(members: readonly Code[]): Code {
  return isEmpty(members) ? "never" : join(members, " | ");
}

/** A name as a member declares it. Unquoted, `new` would start a construct signature. */
export function key(name: string): string {
  return isIdentifier(name) && name !== "new" ? name : quote(name);
}

/** The access to a member: `.name`, `.#name` or `["a name"]`. */
export function dot(name: string): string {
  return isIdentifier(name.replace(/^#/, "")) ? `.${name}` : `[${quote(name)}]`;
}

export function member(name: string, source: Span, meaning: Member): Code {
  const mark = key(name) === name ? "" : '"';
  return [
    mark,
    { kind: "member", text: mark ? quote(name).slice(1, -1) : name, source, member: meaning },
    mark,
  ];
}

export function doc(text: string | undefined): Code {
  const rows = text?.replaceAll("*/", "*\\/").split(/\r\n?|[\n\u2028\u2029]/);
  return (
    rows &&
    (rows.length === 1
      ? `/** ${rows[0]} */`
      : `/**\n${rows.map((row) => ` * ${row}`.trimEnd()).join("\n")}\n */`)
  );
}

/** An object type on one line. */
export function typeLiteral(members: readonly Code[]): Code {
  return isEmpty(members) ? "{}" : code`{ ${join(members, "; ")} }`;
}
