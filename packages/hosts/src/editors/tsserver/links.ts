// Ties a field to its setters, and to the places that name it where the compiler sees no reference.
import type * as ts from "typescript";
import {
  type Field,
  fieldInOption,
  fieldNamedAt,
  type Follows,
  keyNameOf,
  LinkedSearch,
  stringsOf,
} from "../shared/fields.js";
import { type Key, keysIn } from "../shared/keys.js";
import { caretIn, type Place, standsForName, written } from "../shared/places.js";
import { touches } from "../shared/script.js";
import { membersOf } from "./accesses.js";
import type { Context } from "./context.js";

/** The field of the key's receiver that has its name. */
function fieldOfKey({ ts, inner }: Context, key: Key, follows: Follows): Field | undefined {
  const builder = inner.getProgram()!.getTypeChecker().getTypeAtLocation(key.access.expression);
  const setter = membersOf(ts, builder)
    .filter(({ segment }) => standsForName(segment.member))
    .find(({ script, segment }) => keyNameOf({ script, name: segment.source }) === key.name);
  if (!setter) return undefined;
  const { script, segment } = setter;
  const unfollowed = { script, name: segment.source, members: [], strings: [] };
  return fieldNamedAt(script, segment.source.start, follows) ?? unfollowed;
}

/** The field that an option or a helper's key names at the caret, and that name's span. */
export function mentionAt(
  context: Context,
  fileName: string,
  position: number,
  follows: Follows,
): { field: Field; textSpan: ts.TextSpan } | undefined {
  const script = context.scripts.get(fileName);
  const inOption = fieldInOption(script, position, follows);
  if (inOption) return { field: inOption, textSpan: script!.fieldReferenceAt(position)!.reference };

  const file = context.inner.getProgram()?.getSourceFile(fileName);
  const caret = caretIn(context, fileName, position);
  const key = file && keysIn(context.ts, file).find(({ textSpan }) => touches(textSpan, caret));
  // On a shorthand key, the variable is meant.
  const field = key && !key.isShorthand && fieldOfKey(context, key, follows);
  if (!field) return undefined;
  return { field, textSpan: script?.positions.spanToSource(key.textSpan) ?? key.textSpan };
}

/** Searches from a position of the user's text. `search` takes and gives expanded offsets. */
export function searchLinked<Result>(
  context: Context,
  { fileName, position }: { fileName: string; position: number },
  follows: Follows,
  search: (fileName: string, caret: number) => readonly Result[] | undefined,
  placesOf: (result: Result) => readonly Place[],
): { results: Result[]; fields: Field[] } {
  const linked = new LinkedSearch(context, follows);
  const mention = mentionAt(context, fileName, position, follows);
  const start = mention?.field ?? { fileName, caret: caretIn(context, fileName, position) };
  const results: Result[] = [];
  for (const origin of linked.origins(start)) {
    const found = search(origin.fileName, origin.caret) ?? [];
    linked.found(found.flatMap(placesOf));
    results.push(...found);
  }
  return { results, fields: linked.fields };
}

/** Where the user's text names the fields in options and as keys, in all files or in some. */
export function mentionsOf(
  context: Context,
  fields: readonly Field[],
  fileNames?: readonly string[],
): ts.RenameLocation[] {
  const program = context.inner.getProgram();
  if (!program || fields.length === 0) return [];
  const names = fields.map(keyNameOf);
  const isWanted = (key: Key): boolean => {
    const named = names.includes(key.name) && fieldOfKey(context, key, () => false);
    if (!named) return false;
    const isSame = ({ script, name }: Field): boolean =>
      script.fileName === named.script.fileName && name.start === named.name.start;
    return fields.some(isSame);
  };
  const keysOf = (file: ts.SourceFile): ts.RenameLocation[] =>
    keysIn(context.ts, file)
      .filter(isWanted)
      .map(({ name, textSpan, isShorthand }) => ({
        fileName: file.fileName,
        textSpan,
        ...(isShorthand && { suffixText: `: ${name}` }),
      }));
  const files = program
    .getSourceFiles()
    .filter(({ fileName }) => fileNames?.includes(fileName) ?? true);
  return [...stringsOf(fields), ...written(context, files.flatMap(keysOf))];
}
