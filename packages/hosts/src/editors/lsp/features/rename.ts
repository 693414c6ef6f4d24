import { memberName, type Span } from "@buildwright/expander";
import {
  LSPErrorCodes,
  type PrepareRenameParams,
  type Range,
  type RenameParams,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver-protocol";
import {
  type Field,
  fieldAt,
  isDerived,
  isIncluded,
  keyNameOf,
  LinkedSearch,
  nameOf,
  type Origin,
  stringsOf,
  symbolOf,
} from "../../shared/fields.js";
import { distinct, isWritten, memberAt, type Place, written } from "../../shared/places.js";
import {
  type Derivation,
  derivationOf,
  refusalToRename,
  refusalToRenameIncluded,
  sigilOf,
} from "../../shared/spelling.js";
import type { Document } from "../document.js";
import type { Handler, Handlers, Inquiry } from "../inquiry.js";
import { editsForMove } from "./actions.js";
import { textEditsOf } from "./edits.js";
import { definitionsAt, keysFor, mentionAt } from "./links.js";
import { compiledAmong } from "./navigation.js";

const PREPARE = "textDocument/prepareRename";
const RENAME = "textDocument/rename";

/** Stands for the new name in the compiler's edits, each of which may need another spelling. */
const MARK = "buildwrightNewName";

/** A place whose text becomes `template`, with the mark replaced. */
interface Occurrence extends Place {
  readonly template: string;
  /** For the name of a generated member. */
  readonly derivation?: Derivation | undefined;
}

/** What is renamed from a caret. */
interface Subject {
  readonly start: Origin | Field;
  /** The word at the caret, in the user's text. */
  readonly range: Range;
  readonly placeholder: string;
  /** If the word is a generated member's name. */
  readonly derivation?: Derivation | undefined;
}

const refusal = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);

/** An included field is renamed with its declaration, which may be out of reach. */
async function checkReach(inquiry: Inquiry, field: Field): Promise<void> {
  if (!isIncluded(field)) return;
  const symbol = symbolOf(field);
  const document = inquiry.documentNamed(field.script.fileName)!;
  const prepared = symbol && (await inquiry.ask(PREPARE, document.at(symbol.start)));
  if (!prepared) throw refusal(refusalToRenameIncluded(nameOf(field)));
}

async function subjectAt(
  inquiry: Inquiry,
  from: Document,
  { position }: PrepareRenameParams,
): Promise<Subject | undefined> {
  const mention = await mentionAt(inquiry, from, from.source.offsetAt(position), isDerived);
  if (mention) {
    await checkReach(inquiry, mention.field);
    const range = from.source.rangeOf(mention.textSpan);
    return { start: mention.field, range, placeholder: keyNameOf(mention.field) };
  }

  const caret = from.caret(position);
  const prepared = await inquiry.ask<{ range: Range; placeholder: string }>(
    PREPARE,
    from.at(caret),
  );
  if (!prepared) return undefined;
  const word = from.expanded.slice(from.expanded.spanOf(prepared.range));
  const definitions = await definitionsAt(inquiry.ask, from.at(caret));
  const inExpanded = definitions.filter(({ uri }) => inquiry.expandedAt(uri));
  if (compiledAmong(inquiry, from, definitions).length > 0) {
    throw refusal(
      `This project sees only the compiled declarations of "${word}". Rename it where it is declared.`,
    );
  }

  const places = inExpanded.map((location) => inquiry.placeOf(location)!);
  const textOf = ({ fileName, textSpan }: Place): string =>
    inquiry.documentNamed(fileName)!.expanded.slice(textSpan);
  const isFixed = (place: Place): boolean =>
    !isWritten(inquiry, place) && !derivationOf(memberAt(inquiry, place));
  const named = places.filter((place) => textOf(place) === word);
  if (named.length > 0 && named.every(isFixed)) throw refusal(refusalToRename(word));

  const [field] = named.flatMap((place) => fieldAt(inquiry, place, isDerived) ?? []);
  if (field) await checkReach(inquiry, field);
  const [derivation] = named.flatMap((place) => derivationOf(memberAt(inquiry, place)) ?? []);
  return {
    start: { fileName: from.fileName, caret },
    range: from.rangeForUser(prepared.range),
    placeholder: field ? keyNameOf(field) : prepared.placeholder,
    derivation,
  };
}

/** The field's new name, less the `#` or `_` that stays. It may come spelled as the setter is. */
function bareName(typed: string, field: Field, { derivation }: Subject): string {
  const sigil = sigilOf(nameOf(field));
  if (sigil && typed.startsWith(sigil)) return typed.slice(sigil.length);
  const prefix = derivation?.singular ? "" : (derivation?.prefix ?? "");
  const rest = typed.slice(prefix.length);
  if (!prefix || !typed.startsWith(prefix) || !/^\p{Lu}/u.test(rest)) return typed;
  return /^\p{Lu}{2}/u.test(rest) ? rest : rest.replace(/^./u, (first) => first.toLowerCase());
}

/** The places of one symbol, in expanded text. Nothing if the rename moves a file. */
async function occurrencesFrom(
  inquiry: Inquiry,
  { fileName, caret }: Origin,
): Promise<Occurrence[] | undefined> {
  const request = { ...inquiry.documentNamed(fileName)!.at(caret), newName: MARK };
  const edit = await inquiry.ask<WorkspaceEdit>(RENAME, request);
  if (edit?.documentChanges?.some((change) => "kind" in change)) return undefined;
  const found = textEditsOf(edit).flatMap(([uri, edits]) =>
    edits.map(({ range, newText }) => {
      const place = inquiry.placeOf({ uri, range });
      if (!place) throw refusal(`${uri} cannot be read, so nothing was renamed.`);
      return { ...place, template: newText };
    }),
  );
  const [derivation] = found.flatMap((place) => derivationOf(memberAt(inquiry, place)) ?? []);
  return found.map((place) => ({ ...place, derivation }));
}

function spelling(inquiry: Inquiry, place: Occurrence, field: Field, name: string): string {
  const old = inquiry.documentNamed(place.fileName)!.source.slice(place.textSpan);
  if (old === nameOf(field) && sigilOf(old)) return sigilOf(old) + name;
  if (place.derivation) {
    const spelled = memberName(name, place.derivation);
    if (spelled !== undefined) return spelled;
    throw refusal(
      `"${name}" has no singular. Choose a plural, or name the adder: @Singular("...").`,
    );
  }
  return name;
}

/** A place that a declaration map led to is counted in another text, and may hold anything. */
function checkPlaces(inquiry: Inquiry, places: readonly Occurrence[]): void {
  const isWord = (text: string, { start, length }: Span): boolean => {
    const around = (text[start - 1] ?? "") + (text[start + length] ?? "");
    return length > 0 && !/[\p{ID_Continue}$]/u.test(around);
  };
  for (const { fileName, textSpan } of places) {
    const script = inquiry.scripts.get(fileName);
    if (!script || isWord(script.expansion.text, textSpan)) continue;
    throw refusal(`The name's place in ${fileName} is not certain. Rename it from that file.`);
  }
}

const renameAll: Handler<RenameParams> = async (inquiry, params) => {
  const from = inquiry.documentAt(params.textDocument.uri);
  const subject = from && (await subjectAt(inquiry, from, params));
  if (!from || !subject) return null;

  const linked = new LinkedSearch(inquiry, isDerived);
  const occurrences: Occurrence[] = [];
  for (const origin of linked.origins(subject.start)) {
    const found = await occurrencesFrom(inquiry, origin);
    if (!found) {
      const request = { ...params, ...from.at(origin.caret) };
      return editsForMove(inquiry, request, RENAME, { document: from, params });
    }
    checkPlaces(inquiry, found);
    linked.found(found);
    occurrences.push(...found);
  }

  const { fields } = linked;
  const keys = (await keysFor(inquiry, fields)).map((key) => {
    const template = key.isShorthand ? `${MARK}: ${keyNameOf(key.field)}` : MARK;
    return { ...key, template, derivation: { prefix: "", singular: false } };
  });
  const strings = stringsOf(fields).map((place) => ({ ...place, template: MARK }));
  const name = fields[0] ? bareName(params.newName, fields[0], subject) : params.newName;
  const changes: Record<string, TextEdit[]> = {};
  for (const place of distinct([...written(inquiry, occurrences), ...strings, ...keys])) {
    const { uri, range } = inquiry.locationOf(place);
    const spelled = fields[0] ? spelling(inquiry, place, fields[0], name) : name;
    (changes[uri] ??= []).push({ range, newText: place.template.replace(MARK, () => spelled) });
  }
  return { changes };
};

const prepare: Handler<PrepareRenameParams> = async (inquiry, params) => {
  const from = inquiry.documentAt(params.textDocument.uri);
  const subject = from && (await subjectAt(inquiry, from, params));
  return subject ? { range: subject.range, placeholder: subject.placeholder } : null;
};

/** Renames a field together with its setters, its uses as a property and all that names it. */
export const rename: Handlers = { [PREPARE]: prepare, [RENAME]: renameAll };
