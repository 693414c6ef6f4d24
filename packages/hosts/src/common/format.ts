import { relative, sep } from "node:path";
import type { Diagnostic } from "@buildwright/expander";
import { Lines } from "./lines.js";

/** A path as tsc prints it: from the working directory, with forward slashes. */
export function displayPath(fileName: string): string {
  return relative(process.cwd(), fileName).replaceAll(sep, "/") || ".";
}

/** `src/a.ts(3,5)` */
export function formatPosition(fileName: string, text: string, offset: number): string {
  const { line, column } = new Lines(text).locate(offset);
  return `${displayPath(fileName)}(${line + 1},${column + 1})`;
}

/** `src/a.ts(3,5): error BW001: ...` */
export function formatDiagnostic(
  fileName: string,
  text: string,
  { start, code, message }: Diagnostic,
  severity: "error" | "warning" = "error",
): string {
  return `${formatPosition(fileName, text, start)}: ${severity} ${code}: ${message}`;
}
