import type * as ts from "typescript";
import {
  type Field,
  isDerived,
  isIncluded,
  keyNameOf,
  nameOf,
  symbolOf,
} from "../shared/fields.js";
import { caretIn, distinct, isWritten, memberAt, sourceSpan, written } from "../shared/places.js";
import { endOf } from "../shared/script.js";
import {
  derivationOf,
  refusalToRename,
  refusalToRenameIncluded,
  sigilOf,
} from "../shared/spelling.js";
import type { Context, Feature } from "./context.js";
import { draftSuffix } from "./drafts.js";
import { mentionAt, mentionsOf, searchLinked } from "./links.js";

function textAt({ scripts, inner }: Context, { fileName, textSpan }: ts.DocumentSpan): string {
  const text =
    scripts.get(fileName)?.sourceText ?? inner.getProgram()?.getSourceFile(fileName)?.text ?? "";
  return text.slice(textSpan.start, endOf(textSpan));
}

/**
 * Narrows a place to the part that the new name replaces: `#` and `_` before a field's name stay,
 * and so does a setter's prefix.
 */
function fit(
  context: Context,
  place: ts.RenameLocation,
  fields: readonly Field[],
): ts.RenameLocation {
  const text = textAt(context, place);
  const field = fields.find((each) => nameOf(each) === text);
  const [setter] = fields.flatMap(({ script, members }) =>
    members.filter((member) => script.nameOf(member) === text),
  );
  const derivation = derivationOf(setter?.member);
  const kept = field ? sigilOf(text) : (derivation?.prefix ?? "");
  const suffix = !field && derivation ? draftSuffix(derivation) : "";
  const suffixed = suffix ? { ...place, suffixText: suffix + (place.suffixText ?? "") } : place;
  if (place.prefixText) return { ...suffixed, prefixText: place.prefixText + kept };
  return {
    ...suffixed,
    textSpan: {
      start: place.textSpan.start + kept.length,
      length: place.textSpan.length - kept.length,
    },
  };
}

function findLocations(
  context: Context,
  fileName: string,
  position: number,
  inStrings: boolean,
  inComments: boolean,
  preferences: ts.UserPreferences,
): { places: ts.RenameLocation[]; fields: Field[] } {
  const search = (from: string, caret: number): readonly ts.RenameLocation[] | undefined =>
    context.inner.findRenameLocations(from, caret, inStrings, inComments, preferences);
  const { results, fields } = searchLinked(
    context,
    { fileName, position },
    isDerived,
    search,
    (place) => [place],
  );
  const places = distinct([...written(context, results), ...mentionsOf(context, fields)]);
  return { fields, places: places.map((place) => fit(context, place, fields)) };
}

/** An included field is renamed with its declaration, which may be out of reach. */
function refusalAmong({ inner }: Context, fields: readonly Field[]): ts.RenameInfo | undefined {
  const infos = fields.filter(isIncluded).map((field): ts.RenameInfo => {
    const symbol = symbolOf(field);
    if (symbol) return inner.getRenameInfo(field.script.fileName, symbol.start, {});
    return { canRename: false, localizedErrorMessage: refusalToRenameIncluded(nameOf(field)) };
  });
  return infos.find(({ canRename }) => !canRename);
}

function renameInfo(
  context: Context,
  fileName: string,
  position: number,
  preferences: ts.UserPreferences,
): ts.RenameInfo {
  const { scripts, inner } = context;
  const mention = mentionAt(context, fileName, position, isDerived);
  if (mention) {
    const { field, textSpan } = mention;
    return (
      refusalAmong(context, [field]) ?? {
        canRename: true,
        displayName: keyNameOf(field),
        fullDisplayName: nameOf(field),
        kind: context.ts.ScriptElementKind.memberVariableElement,
        kindModifiers: "",
        triggerSpan: fit(context, { fileName, textSpan }, [field]).textSpan,
      }
    );
  }
  const caret = caretIn(context, fileName, position);
  const info = inner.getRenameInfo(fileName, caret, preferences);
  if (!info.canRename) return info;
  const triggerSpan = sourceSpan(context, fileName, info.triggerSpan);

  const definitions = inner.getDefinitionAtPosition(fileName, caret) ?? [];
  const isFixed = (definition: ts.DefinitionInfo): boolean =>
    !isWritten(context, definition) && !derivationOf(memberAt(context, definition));
  const named = definitions.filter(({ name }) => name === info.displayName);
  if (named.length > 0 && named.every(isFixed)) {
    return { canRename: false, localizedErrorMessage: refusalToRename(info.displayName) };
  }
  if (info.fileToRename || !definitions.some((definition) => scripts.get(definition.fileName))) {
    return { ...info, triggerSpan };
  }

  const { fields } = findLocations(context, fileName, position, false, false, preferences);
  if (!fields[0]) return { ...info, triggerSpan };
  return (
    refusalAmong(context, fields) ?? {
      ...info,
      displayName: keyNameOf(fields[0]),
      triggerSpan: fit(context, { fileName, textSpan: triggerSpan }, fields).textSpan,
    }
  );
}

/** Renames a field together with its setters, its uses as a property and all that names it. */
export const rename: Feature = (context) => ({
  getRenameInfo: (fileName, position, preferences = {}) =>
    renameInfo(context, fileName, position, preferences),

  findRenameLocations(
    fileName: string,
    position: number,
    inStrings: boolean,
    inComments: boolean,
    given?: ts.UserPreferences | boolean,
  ) {
    const preferences =
      typeof given === "object" ? given : { providePrefixAndSuffixTextForRename: given };
    return findLocations(context, fileName, position, inStrings, inComments, preferences).places;
  },
});
