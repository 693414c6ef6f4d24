// tsserver says where a new name goes but is never told the name, so it cannot capitalise it or
// make it singular. A rename leaves a draft such as `withtitle`, which a quick fix then spells.
import { runQuery, type Span } from "@buildwright/expander";
import type * as ts from "typescript";
import { checkEdits, isRefusal, Refusal } from "../shared/edits.js";
import { type Derivation, sigilOf } from "../shared/fields.js";
import { caretIn, type Place, sourceSpan } from "../shared/places.js";
import { findRename, type Renamer, type Renaming, startRename } from "../shared/rename.js";
import { sliceOf } from "../shared/spans.js";
import type { Context, Feature } from "./context.js";
import { editedFile } from "./edits.js";
import { draftSuffix } from "./finish-rename.js";
import { Search } from "./search.js";
import type { InternalSession } from "./server.js";

/** Where a location holds the text that it is to replace. JSON leaves a symbol out. */
const OLD_TEXT = Symbol.for("buildwright.oldText");

type Location = ts.RenameLocation & { readonly [OLD_TEXT]?: string };

interface Settings {
  readonly inStrings: boolean;
  readonly inComments: boolean;
  readonly preferences: ts.UserPreferences;
}

class RenameSearch extends Search implements Renamer {
  constructor(
    context: Context,
    private readonly settings: Settings,
  ) {
    super(context);
  }

  nameAt({ fileName, textSpan }: Place): Span {
    const { service } = this.views.homeOf(fileName) ?? this.views.own;
    const info = service.getRenameInfo(fileName, textSpan.start, this.settings.preferences);
    if (!info.canRename) throw new Refusal(info.localizedErrorMessage);
    return info.triggerSpan;
  }

  occurrences(origin: Place): ts.RenameLocation[] {
    const { inStrings, inComments, preferences } = this.settings;
    return this.inProjects(
      origin,
      ({ service }, { fileName, textSpan }) =>
        service.findRenameLocations(fileName, textSpan.start, inStrings, inComments, preferences) ??
        [],
    );
  }
}

/** The start of a name that the new name leaves in place: a setter's prefix, or a `#` or `_`. */
const keptOf = (oldText: string, derivation: Derivation | undefined): string =>
  derivation ? derivation.prefix : sigilOf(oldText);

const withoutStart = ({ start, length }: Span, kept: string): Span => ({
  start: start + kept.length,
  length: length - kept.length,
});

function locationOf({ oldText, derivation, ...place }: Renaming, isField: boolean): Location {
  const { textSpan, prefixText } = place;
  const kept = isField ? keptOf(oldText, derivation) : "";
  const suffix = isField && derivation ? draftSuffix(derivation) : "";
  const suffixText = suffix + (place.suffixText ?? "") || undefined;
  // In `{ _name }`, which becomes `{ _name: _title }`, the kept part goes after the prefix.
  const span = prefixText ? textSpan : withoutStart(textSpan, kept);
  const location = {
    ...place,
    textSpan: span,
    prefixText: prefixText && prefixText + kept,
    suffixText,
  };
  return { ...location, [OLD_TEXT]: oldText.slice(span.start - textSpan.start) } as Location;
}

function renameInfo(
  context: Context,
  fileName: string,
  position: number,
  preferences: ts.UserPreferences,
): ts.RenameInfo {
  const info = context.inner.getRenameInfo(
    fileName,
    caretIn(context, fileName, position),
    preferences,
  );
  if (info.canRename && info.fileToRename) {
    return { ...info, triggerSpan: sourceSpan(context, fileName, info.triggerSpan) };
  }
  const search = new RenameSearch(context, { inStrings: false, inComments: false, preferences });
  const { field, textSpan, derivation } = runQuery(startRename(search, fileName, position))!;
  if (!field) return { ...(info as ts.RenameInfoSuccess), triggerSpan: textSpan };
  const word = sliceOf(search.sourceTextOf(fileName), textSpan);
  return {
    canRename: true,
    displayName: field.key,
    fullDisplayName: field.name,
    kind: context.ts.ScriptElementKind.memberVariableElement,
    kindModifiers: "",
    triggerSpan: withoutStart(textSpan, keptOf(word, derivation)),
  };
}

function findLocations(
  context: Context,
  fileName: string,
  position: number,
  settings: Settings,
): Location[] {
  if (Search.earlierAnswer(context.session)) return [];
  const search = new RenameSearch(context, settings);
  const start = runQuery(startRename(search, fileName, position))!;
  const { fields, places } = runQuery(findRename(search, start));
  const locations = places.map((place) => locationOf(place, fields.length > 0));
  search.finish(locations);
  return locations;
}

function refusalFor(error: unknown): ts.RenameInfoFailure {
  if (!isRefusal(error)) throw error;
  return { canRename: false, localizedErrorMessage: error.message };
}

/**
 * Checks the places of a rename once tsserver has gathered them from all projects. A service can
 * refuse only before the search, so this also turns a later refusal into the answer for one.
 */
export function checkRenames(session: InternalSession, server: ts.server.ProjectService): void {
  const toSpanGroups = session.toSpanGroups.bind(session);
  session.toSpanGroups = (gathered) => {
    const ofField = Search.earlierAnswer(session);
    const locations: readonly Location[] = ofField ?? gathered;
    const first = locations.find((location) => OLD_TEXT in location)?.[OLD_TEXT];
    if (first === undefined) return toSpanGroups(locations);
    // Only a field has several spellings. For anything else, another word means that a declaration
    // map has led tsserver astray.
    const expected = (location: Location): string => (ofField ? location[OLD_TEXT]! : first);
    for (const fileName of new Set(locations.map(({ fileName }) => fileName))) {
      const edits = locations
        .filter((location) => location.fileName === fileName)
        .map((location) => ({ span: location.textSpan, oldText: expected(location) }));
      checkEdits(editedFile(server, fileName), edits);
    }
    return toSpanGroups(locations);
  };

  const getRenameLocations = session.getRenameLocations.bind(session);
  session.getRenameLocations = (request, isForEditor) => {
    try {
      return getRenameLocations(request, isForEditor);
    } catch (error) {
      const info = refusalFor(error);
      return isForEditor ? { info, locs: [] } : [];
    }
  };
}

/** Renames a field together with its setters, its uses as a property and all that names it. */
export const rename: Feature = (context) => ({
  getRenameInfo(fileName, position, preferences = {}) {
    try {
      return renameInfo(context, fileName, position, preferences);
    } catch (error) {
      return refusalFor(error);
    }
  },

  findRenameLocations(
    fileName: string,
    position: number,
    inStrings: boolean,
    inComments: boolean,
    given?: ts.UserPreferences | boolean,
  ) {
    const preferences =
      typeof given === "object" ? given : { providePrefixAndSuffixTextForRename: given };
    return findLocations(context, fileName, position, { inStrings, inComments, preferences });
  },
});
