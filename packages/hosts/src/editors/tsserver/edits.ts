import type * as ts from "typescript";
import { editsInScript } from "../shared/edits.js";
import type { Context } from "./context.js";

/** The edits in offsets of the user's text. Nothing if one touches or copies generated text. */
export function editsInSource(
  context: Context,
  changes: readonly ts.FileTextChanges[],
): ts.FileTextChanges[] | undefined {
  const mapped: ts.FileTextChanges[] = [];
  for (const change of changes) {
    const script = change.isNewFile ? undefined : context.scripts.get(change.fileName);
    const textChanges = editsInScript(script, change.textChanges);
    if (!textChanges) return undefined;
    mapped.push({ ...change, textChanges });
  }
  return mapped;
}

/** The actions with edits in the user's text. Those of `plain` stand in for any that have none. */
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
