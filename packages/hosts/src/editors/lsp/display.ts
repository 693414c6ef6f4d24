import { runQueryAsync, startingState } from "@buildwright/expander";
import { displayed, type Shown } from "../shared/display.js";
import type { RequestContext } from "./context.js";
import type { Document } from "./document.js";
import { Search } from "./search.js";

export type Display = (text: string) => Promise<string>;

/**
 * Shows the compiler's texts about a document.
 *
 * @param caret in expanded text, for a text about the name there
 * @param member the completion that is described, if it is not the name at the caret
 */
export function displayFor(
  context: RequestContext,
  document: Document,
  caret?: number,
  member?: string,
): Display {
  const { fileName, source, expanded } = document;
  const file = { name: fileName, text: expanded.content };
  const shown: Shown = {
    searcher: new Search(context),
    sourceText: source.content,
    ...(caret !== undefined && {
      ...(member === undefined && { origin: { fileName, textSpan: { start: caret, length: 0 } } }),
      startingState: () =>
        context.readTypes(document, (types) =>
          runQueryAsync(startingState(file, caret, member, types)),
        ),
    }),
  };
  return (text) => runQueryAsync(displayed(text, shown));
}
