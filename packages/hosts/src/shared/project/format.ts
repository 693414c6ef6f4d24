import { relative } from "node:path";
import type { Diagnostic } from "@buildwright/expander";
import { Lines } from "./lines.js";
import { withSlashes } from "./paths.js";

/** A path as tsc prints it: from the working directory, with forward slashes. */
export function displayPath(fileName: string): string {
  return withSlashes(relative(process.cwd(), fileName)) || ".";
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

/** Whether tsc prints colours and frames when `pretty` is not set. */
export function isPrettyByDefault(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return !NO_COLOR && Boolean(FORCE_COLOR || process.stdout.isTTY);
}
