import type { Span } from "@buildwright/expander";
import { mentionsInternals } from "./internals.js";
import type { Script } from "./script.js";

export interface Edit {
  readonly span: Span;
  readonly newText: string;
}

/** The place and spelling of an import depend on the other imports, and one is generated. */
const IMPORT = /^\s*import\b/m;

/**
 * One file's edits in offsets of the user's text. Nothing if one of them touches or copies
 * generated text: the host then asks a compiler that sees none.
 */
export function editsInScript(
  script: Script | undefined,
  edits: readonly Edit[],
): Edit[] | undefined {
  const mapped = new Map<string, Edit>();
  for (const [index, { span, newText }] of edits.entries()) {
    const exact = script ? script.exactSpan(span) : span;
    const addsImport = script !== undefined && IMPORT.test(newText);
    if (!exact || addsImport || mentionsInternals(newText)) return undefined;
    // Text that stands twice in the expansion is replaced twice.
    const key = exact.length > 0 ? `${exact.start}+${exact.length}` : `${index}`;
    mapped.set(key, { span: exact, newText });
  }
  return [...mapped.values()].sort((a, b) => a.span.start - b.span.start);
}
