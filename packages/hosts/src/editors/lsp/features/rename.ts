import { memberName, runQueryAsync, type Span } from "@buildwright/expander";
import type {
  PrepareRenameParams,
  Range,
  RenameParams,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import { checkEdits, Refusal } from "../../shared/edits.js";
import { sigilOf } from "../../shared/fields.js";
import type { Place } from "../../shared/places.js";
import {
  findRename,
  type Occurrence,
  type Renamer,
  type RenameStart,
  type Renaming,
  startRename,
} from "../../shared/rename.js";
import type { Field } from "../../shared/script.js";
import type { Handler, Handlers, RequestContext } from "../context.js";
import { Search } from "../search.js";
import { editsForMove } from "./actions.js";
import { textEditsOf } from "./edits.js";

const PREPARE = "textDocument/prepareRename";
const RENAME = "textDocument/rename";

/** Stands for the new name in the compiler's edits, each of which may need another spelling. */
const MARK = "buildwrightNewName";

class RenameSearch extends Search implements Renamer {
  /** Whether the rename has turned out to be that of a file, from the path in an import. */
  movesFile = false;

  async nameAt(origin: Place): Promise<Span | undefined> {
    const prepared = await this.context.ask<{ range: Range }>(PREPARE, this.at(origin));
    const document = this.context.documentNamed(origin.fileName)!;
    return prepared ? document.expanded.spanOf(prepared.range) : undefined;
  }

  async occurrences(origin: Place): Promise<Occurrence[]> {
    const { context } = this;
    const edit = await context.ask<WorkspaceEdit>(RENAME, { ...this.at(origin), newName: MARK });
    this.movesFile ||= edit?.documentChanges?.some((change) => "kind" in change) ?? false;
    if (this.movesFile) return [];
    return textEditsOf(edit).flatMap(([uri, edits]) => {
      if (!context.documentAt(uri)) {
        throw new Refusal(`Nothing was changed: ${uri} cannot be read.`);
      }
      return edits.flatMap(({ range, newText }) => {
        const place = context.placeOf({ uri, range });
        const [prefixText, suffixText] = newText.split(MARK);
        return place ? { ...place, prefixText, suffixText } : [];
      });
    });
  }
}

/** The field's new name, less the `#` or `_` that stays. It may come spelled as the setter is. */
function bareName(typed: string, field: Field, { derivation }: RenameStart): string {
  const sigil = sigilOf(field.name);
  if (sigil && typed.startsWith(sigil)) return typed.slice(sigil.length);
  const prefix = derivation?.singular ? "" : (derivation?.prefix ?? "");
  const rest = typed.slice(prefix.length);
  if (!prefix || !typed.startsWith(prefix) || !/^\p{Lu}/u.test(rest)) return typed;
  return /^\p{Lu}{2}/u.test(rest) ? rest : rest.replace(/^./u, (first) => first.toLowerCase());
}

/** How one place spells a field's new name. */
function spelling({ oldText, derivation }: Renaming, name: string): string {
  if (sigilOf(oldText) && !derivation?.prefix) return sigilOf(oldText) + name;
  const spelled = derivation ? memberName(name, derivation) : name;
  if (spelled !== undefined) return spelled;
  throw new Refusal(
    `"${name}" has no singular. Choose a plural, or name the adder: @Singular("...").`,
  );
}

function checkedChanges(
  context: RequestContext,
  places: readonly Renaming[],
  nameFor: (place: Renaming) => string,
): Record<string, TextEdit[]> {
  const changes: Record<string, TextEdit[]> = {};
  for (const fileName of new Set(places.map((place) => place.fileName))) {
    const document = context.documentNamed(fileName)!;
    const own = places.filter((place) => place.fileName === fileName);
    checkEdits(
      context.editedFile(document),
      own.map(({ textSpan, oldText }) => ({ span: textSpan, oldText })),
    );
    changes[document.uri] = own.map((place) => ({
      range: document.source.rangeOf(place.textSpan),
      newText: (place.prefixText ?? "") + nameFor(place) + (place.suffixText ?? ""),
    }));
  }
  return changes;
}

const renameAll: Handler<RenameParams> = async (context, params) => {
  const from = context.documentAt(params.textDocument.uri);
  if (!from) return null;
  const search = new RenameSearch(context);
  const offset = from.source.offsetAt(params.position);
  const start = await runQueryAsync(startRename(search, from.fileName, offset));
  if (!start) return null;

  const { fields, places } = await runQueryAsync(findRename(search, start));
  if (search.movesFile) {
    const request = { ...params, ...from.at(from.caret(params.position)) };
    return editsForMove(context, request, RENAME, { document: from, params });
  }
  const name = fields[0] && bareName(params.newName, fields[0], start);
  const nameFor = (place: Renaming): string =>
    name === undefined ? params.newName : spelling(place, name);
  return { changes: checkedChanges(context, places, nameFor) };
};

const prepare: Handler<PrepareRenameParams> = async (context, params) => {
  const from = context.documentAt(params.textDocument.uri);
  if (!from) return null;
  const offset = from.source.offsetAt(params.position);
  const start = await runQueryAsync(startRename(new RenameSearch(context), from.fileName, offset));
  if (!start) return null;
  const placeholder = start.field?.key ?? from.source.slice(start.textSpan);
  return { range: from.source.rangeOf(start.textSpan), placeholder };
};

/** Renames a field together with its setters, its uses as a property and all that names it. */
export const rename: Handlers = { [PREPARE]: prepare, [RENAME]: renameAll };
