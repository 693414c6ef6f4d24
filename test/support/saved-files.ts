const source = (head: string, name: string) =>
  [
    head,
    'import { Builder } from "buildwright"',
    `/* 🧱 */ @Builder export class ${name} {`,
    "\t/** Имя 🙂 */",
    "\tназвание!: string",
    "\tsize: number = 1",
    "}",
    `/* 🙂 */ export const wrong: number = ${name}.builder().название("x").build().название`,
  ].join("\n");

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");

/**
 * One class in the forms that people save files in. Each has one error: `wrong`, at line 8, column
 * 23.
 */
export const SAVED_FILES = {
  "src/bom.ts": `\uFEFF${source("", "Bom")}`,
  "src/client.tsx": source('"use client"', "Client"),
  "src/common.cts": source("", "Common"),
  "src/crlf.ts": source("", "Crlf").replaceAll("\n", "\r\n"),
  "src/module.mts": source("", "Модуль"),
  "src/shebang.ts": source("#!/usr/bin/env node", "Shebang"),
  "src/utf16be.ts": utf16(source("", "Big")).swap16(),
  "src/utf16le.ts": utf16(source("", "Little")),
  "src/with space.ts": source("", "Space"),
};
