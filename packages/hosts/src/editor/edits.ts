import type * as ts from "typescript";
import type { Context } from "./context.js";
import { mentionsInternals } from "./internals.js";

/** Where an import goes, and how it is spelled, depends on the other imports, and one of them is generated. */
const IMPORT = /^\s*import\b/m;

/**
 * The edits in offsets of the user's text. Nothing if one of them touches or copies generated text: the caller
 * then asks the service that sees none.
 */
export function editsInSource(
  context: Context,
  changes: readonly ts.FileTextChanges[],
): ts.FileTextChanges[] | undefined {
  const mapped: ts.FileTextChanges[] = [];
  for (const change of changes) {
    const script = change.isNewFile ? undefined : context.scripts.get(change.fileName);
    const textChanges = new Map<string, ts.TextChange>();
    for (const [index, { span, newText }] of change.textChanges.entries()) {
      const exact = script ? script.exactSpan(span) : span;
      if (!exact || (script && IMPORT.test(newText)) || mentionsInternals(newText))
        return undefined;
      // Text that stands twice in the expansion is replaced twice.
      textChanges.set(exact.length > 0 ? `${exact.start}+${exact.length}` : `${index}`, {
        span: exact,
        newText,
      });
    }
    mapped.push({
      ...change,
      textChanges: [...textChanges.values()].sort((a, b) => a.span.start - b.span.start),
    });
  }
  return mapped;
}

/** The actions with their edits in the user's text. If some have no such edits, those of `plain` take their place. */
export function actionsInSource<Action extends ts.CodeAction>(
  context: Context,
  actions: readonly Action[],
  plain: () => readonly Action[] | undefined,
): Action[] {
  const mapped = actions.map((action) => ({
    action,
    changes: editsInSource(context, action.changes),
  }));
  const fallbacks = (mapped.every(({ changes }) => changes) ? undefined : plain()) ?? [];
  const like =
    (action: Action) =>
    (other: Action): boolean =>
      other.description === action.description;
  return [
    ...mapped.flatMap(({ action, changes }) =>
      changes ? { ...action, changes } : (fallbacks.find(like(action)) ?? []),
    ),
    ...fallbacks.filter((fallback) => !actions.some(like(fallback))),
  ];
}
