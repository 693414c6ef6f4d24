import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

/**
 * The bytes of every file in a folder, by relative path, to show that a command left them alone.
 */
export function snapshot(directory: string): Record<string, string> {
  const files = readdirSync(directory, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return Object.fromEntries(
    files.map(({ parentPath, name }) => [
      relative(directory, join(parentPath, name)),
      readFileSync(join(parentPath, name), "latin1"),
    ]),
  );
}

/** The ways in which editors save text that tsc reads. */
export const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8 with a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "a legacy code page": (text) => Buffer.from(text, "latin1"),
  "UTF-8 with a stray byte": (text) =>
    Buffer.from(Buffer.from(text).toString("latin1").replace("caf", "\xffcaf"), "latin1"),
  "CRLF and tabs": (text) =>
    Buffer.from(
      text
        .replaceAll("\n", "\r\n")
        .replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2)),
    ),
};
