import type * as ts from "typescript";
import {
  addsImport,
  copiesGenerated,
  type EditedFile,
  editsForUser,
  losesTypes,
  NEEDS_GENERATED_CODE,
  Refusal,
  unlessRefused,
} from "../shared/edits.js";
import type { Context } from "./context.js";
import { textOf } from "./server.js";

type Changes = readonly ts.FileTextChanges[];

/** A file as tsserver has it, for edits that count in the user's text. */
export function editedFile(server: ts.server.ProjectService, fileName: string): EditedFile {
  const info = server.getScriptInfo(fileName);
  // tsserver hears late of a change to a closed file, and the editor would edit the one on disk.
  const currentText = info?.isScriptOpen() ? textOf(info) : (server.host.readFile(fileName) ?? "");
  return { fileName, sourceText: info ? textOf(info) : currentText, currentText };
}

/** Passes edits that were computed on the user's text through the check. */
export function checkedChanges({ project }: Context, changes: Changes): ts.FileTextChanges[] {
  return changes.map((change) => {
    const file = editedFile(project.projectService, change.fileName);
    return { ...change, textChanges: editsForUser(file, change.textChanges)! };
  });
}

/** Edits of expanded text, moved to the user's. Nothing if one touches or copies generated text. */
function mapChanges(
  { project, scripts }: Context,
  changes: Changes,
): { changes: ts.FileTextChanges[]; hasImport: boolean } | undefined {
  const mapped: ts.FileTextChanges[] = [];
  let hasImport = false;
  for (const change of changes) {
    const script = change.isNewFile ? undefined : scripts.get(change.fileName);
    const file = { ...editedFile(project.projectService, change.fileName), script };
    const textChanges = editsForUser(file, change.textChanges);
    if (!textChanges || copiesGenerated(file, textChanges)) return undefined;
    hasImport ||= addsImport(file, textChanges);
    mapped.push({ ...change, textChanges });
  }
  return { changes: mapped, hasImport };
}

const newTextsOf = (changes: Changes): string[] =>
  changes.flatMap(({ textChanges }) => textChanges.map(({ newText }) => newText));

/**
 * The edits to give the user for those that were `found` in expanded text. `standIn` computes the
 * same edits on the user's text, for when that gives the better result or the only one.
 */
export function chooseChanges(
  context: Context,
  found: Changes,
  standIn: () => Changes | undefined,
): { changes: ts.FileTextChanges[]; isStandIn: boolean } | undefined {
  const mapped = mapChanges(context, found);
  const other = !mapped || mapped.hasImport ? standIn() : undefined;
  if (other && !losesTypes(newTextsOf(other), newTextsOf(found))) {
    return { changes: checkedChanges(context, other), isStandIn: true };
  }
  return mapped && { changes: mapped.changes, isStandIn: false };
}

export function changesOrRefusal(
  context: Context,
  found: Changes,
  standIn: () => Changes,
): ts.FileTextChanges[] {
  const chosen = chooseChanges(context, found, standIn);
  if (!chosen) throw new Refusal(NEEDS_GENERATED_CODE);
  return chosen.changes;
}

/** The actions with edits in the user's text. `asWritten` computes them on that text. */
export function actionsInSource<Action extends ts.CodeAction>(
  context: Context,
  actions: readonly Action[],
  asWritten: () => readonly Action[] | undefined,
): Action[] {
  let standIns: readonly Action[] | undefined;
  const isLike = (action: Action) => (other: Action) => other.description === action.description;
  const mapped = actions.flatMap((action) => {
    const standIn = (): Changes | undefined =>
      (standIns ??= asWritten() ?? []).find(isLike(action))?.changes;
    const changes = unlessRefused(() => chooseChanges(context, action.changes, standIn))?.changes;
    return changes ? { ...action, changes } : [];
  });
  // An import is described in other words when there is no generated one to follow.
  const further = (standIns ?? [])
    .filter((standIn) => !actions.some(isLike(standIn)))
    .flatMap((standIn) => {
      const changes = unlessRefused(() => checkedChanges(context, standIn.changes));
      return changes ? { ...standIn, changes } : [];
    });
  return [...mapped, ...further];
}
