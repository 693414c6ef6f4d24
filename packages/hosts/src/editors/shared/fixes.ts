import type { Addition, Diagnostic, Fix, Span } from "@buildwright/expander";
import type { Script } from "./script.js";
import { overlaps } from "./spans.js";

/** Buildwright's own errors and warnings that touch a span of the user's text and have a fix. */
export function fixableAt(script: Script | undefined, span: Span): Diagnostic[] {
  if (!script) return [];
  const { diagnostics, warnings } = script.expansion;
  return [...diagnostics, ...warnings].filter((each) => each.fixes && overlaps(each, span));
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function callOf(method: string): string {
  return IDENTIFIER.test(method) ? `.${method}()` : `[${JSON.stringify(method)}]()`;
}

/** In a chain with one call on each line, the line break and indentation before the next call. */
function separatorAt(text: string, offset: number): string {
  return /^[ \t]*(\r?\n[ \t]*)\??\./.exec(text.slice(offset, offset + 200))?.[1] ?? "";
}

/**
 * Adds the calls that a chain lacks, in the user's text. Their arguments are left out, so that the
 * compiler goes on to ask for each value.
 */
export function additionFix(
  { at, methods }: Addition,
  script: Script | undefined,
  sourceText: string,
): Fix | undefined {
  const start = script ? script.offsetAfter(at) : at;
  if (start === undefined || methods.length === 0) return undefined;
  const calls = methods.map(callOf);
  const separator = separatorAt(sourceText, start);
  const text = calls.map((call) => separator + call).join("");
  return { title: `Add ${calls.join("")}`, changes: [{ start, length: 0, text }] };
}
