import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { decodeSource, lineBreakOf, writeWhole } from "@buildwright/hosts/project";
import { pendingFiles } from "./dry-run.js";

export { lineBreakOf };

/** A file's text without its byte-order mark. `encode` turns a text back into the file's encoding. */
export interface TextFile {
  readonly text: string;
  encode(text: string): Buffer;
}

/**
 * A byte that is not UTF-8, as in a legacy code page, is carried through an edit as a lone
 * surrogate.
 */
const ESCAPE = 0xdc00;
const ESCAPED = /([\udc80-\udcff])/u;
const NON_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeLosslessly(bytes: Buffer): string {
  return bytes.toString("latin1").replace(NON_ASCII, (match) => {
    const sequence = Buffer.from(match, "latin1");
    return isUtf8(sequence)
      ? sequence.toString()
      : String.fromCharCode(...Array.from(sequence, (byte) => ESCAPE + byte));
  });
}

function encodeLosslessly(text: string): Buffer[] {
  return text
    .split(ESCAPED)
    .map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE) : Buffer.from(part)));
}

export function decodeFile(bytes: Buffer): TextFile {
  const text = decodeSource(bytes);
  const utf16 = (edited: string): Buffer => Buffer.from(`\uFEFF${edited}`, "utf16le");
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text, encode: utf16 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return { text, encode: (edited) => utf16(edited).swap16() };
  }
  const mark = bytes.subarray(0, bytes.toString("hex", 0, 3) === "efbbbf" ? 3 : 0);
  return {
    text: isUtf8(bytes) ? text : decodeLosslessly(bytes.subarray(mark.length)),
    encode: (edited) => Buffer.concat([mark, ...encodeLosslessly(edited)]),
  };
}

export function exists(path: string): boolean {
  const pending = pendingFiles()?.get(resolve(path));
  return pending === undefined ? existsSync(path) : pending !== null;
}

/** Empty when there is no such file. */
function readBytes(path: string): Buffer {
  if (!exists(path)) return Buffer.alloc(0);
  return pendingFiles()?.get(resolve(path)) ?? readFileSync(path);
}

/** The text of a file, which is empty when there is none. */
export function readText(path: string): string {
  return decodeFile(readBytes(path)).text;
}

export function isFile(path: string): boolean {
  const pending = pendingFiles()?.get(resolve(path));
  return pending === undefined ? existsSync(path) && statSync(path).isFile() : pending !== null;
}

export function removeFile(path: string): void {
  const pending = pendingFiles();
  if (pending) pending.set(resolve(path), null);
  else rmSync(path, { force: true });
}

export function writeFile(path: string, content: string | Buffer): void {
  const pending = pendingFiles();
  if (pending) pending.set(resolve(path), Buffer.from(content));
  else writeWhole(path, content);
}

/** Rewrites a file in its own encoding, or creates it. */
export function editFile(path: string, edit: (text: string) => string): void {
  const file = decodeFile(readBytes(path));
  writeFile(path, file.encode(edit(file.text)));
}

export function splice(text: string, start: number, inserted: string, end = start): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

/** In a dry run, a reader of the changed files, for the loader of tsconfig files. */
export function overlay(): ((path: string) => string | undefined) | undefined {
  const pending = pendingFiles();
  return pending && ((path) => (pending.get(resolve(path)) ? readText(path) : undefined));
}

/** The text, with a line break at its end unless it is empty or has one. */
export function withLastLineEnded(text: string): string {
  return text.replace(/(?<=[^\r\n])$/, lineBreakOf(text));
}
