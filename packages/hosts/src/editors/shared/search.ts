// Searches that treat a field, its setters and all that names it as one. They are written as
// queries, so that they serve both tsserver, which answers at once, and the language server.
import type { Answer, CheckerQuery as Query, Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import {
  everyMember,
  fieldsAt,
  type Follows,
  linkedMemberAt,
  namesOf,
  stringsOf,
} from "./fields.js";
import { indexOfState, type Key, type Keys, lastNameOf } from "./keys.js";
import { caretIn, distinct, type ExpandedFiles, keyOf, type Place, written } from "./places.js";
import type { Field } from "./script.js";
import { endOf, touches } from "./spans.js";

export type { Query };

/** What a host lends to a search. All places count in the text that the compiler sees. */
export interface Searcher extends ExpandedFiles {
  readonly ts: TypeScript;
  textOf(fileName: string): string;
  definitions(origin: Place): Answer<readonly Place[]>;
  /** The sources of the projects that have been searched. */
  fileNames(): readonly string[];
  keysIn(fileName: string): Keys;
  /** Where the type of a node declares a property. */
  propertyOf(fileName: string, node: ts.Node, name: string): Answer<readonly Place[]>;
  /** Where a builder declares its setters, also those that `staged` holds back for now. */
  settersOf(fileName: string, builder: ts.Node): Answer<readonly Place[]>;
}

/** In the user's text. */
export interface Caret {
  readonly fileName: string;
  readonly offset: number;
}

/** A key or a string that names a field, in the user's text. */
export interface Mention extends Place {
  readonly field: Field;
}

/** The query's `await`. */
export function* answerOf<Value>(answer: Answer<Value>): Query<Value> {
  return (yield answer) as Value;
}

/** The user's caret as a place in the text that the compiler sees. */
export function originAt(files: ExpandedFiles, fileName: string, offset: number): Place {
  return { fileName, textSpan: { start: caretIn(files, fileName, offset), length: 0 } };
}

/** Where the user wrote a key. It may have been found in a copy of the user's text. */
function writtenSpan({ scripts }: ExpandedFiles, fileName: string, key: Key): Span | undefined {
  const positions = scripts.get(fileName)?.positions;
  if (!positions) return key.textSpan;
  const { kind } = positions.segmentAt(key.textSpan.start);
  return kind === "generated" ? undefined : positions.spanToSource(key.textSpan);
}

/** In `Box.Builder<"size", "size">`, the first string is the `T` of `Box<T>`, and names no field. */
function* isTypeArgumentOfClass(searcher: Searcher, fileName: string, key: Key): Query<boolean> {
  if (key.kind !== "state") return false;
  const textSpan = { start: lastNameOf(key.node)!.getStart(), length: 0 };
  const [builder] = yield* answerOf(searcher.definitions({ fileName, textSpan }));
  const heading = builder && searcher.textOf(builder.fileName).slice(endOf(builder.textSpan));
  const state = indexOfState(searcher.ts, heading ?? "");
  return state < 0 || key.index < state;
}

/** Where the members that a key may name are declared. */
function* candidatesFor(searcher: Searcher, fileName: string, key: Key): Query<readonly Place[]> {
  if (key.kind === "pick") {
    return yield* answerOf(searcher.propertyOf(fileName, key.node, key.name));
  }
  if (yield* isTypeArgumentOfClass(searcher, fileName, key)) return [];
  const builder = key.kind === "helper" ? key.node.expression : key.node;
  return yield* answerOf(searcher.settersOf(fileName, builder));
}

/** The key or the string in an option that names a field at the user's caret. */
export function* mentionAt(
  searcher: Searcher,
  fileName: string,
  offset: number,
): Query<Mention | undefined> {
  for (const field of searcher.scripts.get(fileName)?.fields ?? []) {
    const textSpan = field.strings.find((string) => touches(string, offset));
    if (textSpan) return { fileName, textSpan, field };
  }
  for (const key of searcher.keysIn(fileName).keys) {
    const textSpan = writtenSpan(searcher, fileName, key);
    // On a shorthand key, the variable is meant.
    if (!textSpan || !touches(textSpan, offset) || key.isShorthand) continue;
    const field = (yield* candidatesFor(searcher, fileName, key))
      .flatMap((declaration) => fieldsAt(searcher, declaration))
      .find((each) => each.key === key.name);
    return field && { fileName, textSpan, field };
  }
  return undefined;
}

/** What a search has found. */
export interface Found<P extends Place> {
  /** The places of each of the compiler's symbols, in the text that it sees. */
  readonly symbols: readonly (readonly P[])[];
  /** Empty if the search was for something else than a field. */
  readonly fields: readonly Field[];
}

/**
 * Searches from a place or a field, and then from every symbol of each field that turns up. That
 * can be several fields, as when a subclass declares one again or two classes share an options type.
 */
export function* searchLinked<P extends Place>(
  files: ExpandedFiles,
  start: Place | Field,
  follows: Follows,
  search: (origin: Place) => Query<readonly P[]>,
): Query<Found<P>> {
  const symbols: (readonly P[])[] = [];
  const fields = new Set<Field>();
  const reached = new Set<string>();
  function* searchFrom(origin: Place): Query<void> {
    const places = yield* search(origin);
    symbols.push(places);
    for (const place of places) {
      reached.add(keyOf(place));
      for (const field of fieldsAt(files, place, follows)) fields.add(field);
    }
  }

  if ("script" in start) fields.add(start);
  else yield* searchFrom(start);
  // The loop also comes to the fields that are added while it runs.
  for (const field of fields) {
    for (const name of namesOf(field, follows)) {
      if (!reached.has(keyOf(name))) yield* searchFrom(name);
    }
  }
  return { symbols, fields: [...fields] };
}

/** Tells whether any of some declarations belongs to the fields that a search has found. */
export function belongingTo(
  files: ExpandedFiles,
  { symbols, fields }: Found<Place>,
): (declarations: readonly Place[]) => boolean {
  const reached = new Set(symbols.flat().map(keyOf));
  const belongs = (place: Place): boolean =>
    reached.has(keyOf(place)) || fieldsAt(files, place).some((field) => fields.includes(field));
  return (declarations) => declarations.some(belongs);
}

/** A key in the user's text. */
export interface KeyPlace extends Place {
  readonly key: Key;
}

/** The keys with these names that stand for what a search has found. */
export function* keysFor(
  searcher: Searcher,
  found: Found<Place>,
  names: readonly string[],
  within?: readonly string[],
): Query<KeyPlace[]> {
  if (names.length === 0) return [];
  const belongs = belongingTo(searcher, found);
  const places: KeyPlace[] = [];
  for (const fileName of within ?? searcher.fileNames()) {
    const text = searcher.textOf(fileName);
    if (!names.some((name) => text.includes(name))) continue;
    for (const key of searcher.keysIn(fileName).keys) {
      const textSpan = names.includes(key.name) && writtenSpan(searcher, fileName, key);
      if (textSpan && belongs(yield* candidatesFor(searcher, fileName, key))) {
        places.push({ fileName, textSpan, key });
      }
    }
  }
  return distinct(places);
}

export interface Uses<P extends Place> extends Found<P> {
  /** What the compiler has found, in the user's text. */
  readonly places: P[];
  /** The further places that name the fields, in the user's text. */
  readonly mentions: Place[];
}

/** References or highlights from the user's caret. Keys are looked for `within` these files. */
export function* findUses<P extends Place>(
  searcher: Searcher,
  { fileName, offset }: Caret,
  search: (origin: Place) => Answer<readonly P[]>,
  within?: readonly string[],
): Query<Uses<P>> {
  const mention = yield* mentionAt(searcher, fileName, offset);
  const start = mention?.field ?? originAt(searcher, fileName, offset);
  const found = yield* searchLinked(searcher, start, everyMember, (origin) =>
    answerOf(search(origin)),
  );
  const names = found.fields.map(({ key }) => key);
  const keys = yield* keysFor(searcher, found, names, within);
  const mentions = [...stringsOf(found.fields), ...keys].map(({ fileName, textSpan }) => ({
    fileName,
    textSpan,
  }));
  const seen = new Set<string>();
  const places = distinct(written(searcher, found.symbols.flat()), seen);
  return { ...found, places, mentions: distinct(mentions, seen) };
}

/**
 * The expanded files that declare the name at the user's caret. A field and its setters meet only
 * there, so a search that is limited to some files must take these in.
 */
export function* declaringFiles(searcher: Searcher, { fileName, offset }: Caret): Query<string[]> {
  const definitions = yield* answerOf(searcher.definitions(originAt(searcher, fileName, offset)));
  return definitions.map((place) => place.fileName).filter((name) => searcher.scripts.get(name));
}

/** Where a field is declared, which may be in another file, in the text that the compiler sees. */
function* declarationsOf(searcher: Searcher, field: Field): Query<readonly Place[]> {
  const [first] = namesOf(field, everyMember);
  if (!first || field.script.isWritten(first.textSpan.start)) return first ? [first] : [];
  const elsewhere = yield* answerOf(searcher.definitions(first));
  return elsewhere.length > 0 ? elsewhere : namesOf(field, everyMember).slice(-1);
}

/** For a caret on a key or on a string in an option: that name, and the field's declaration. */
export function* definitionOfMention(
  searcher: Searcher,
  fileName: string,
  offset: number,
): Query<{ mention: Mention; declarations: readonly Place[] } | undefined> {
  const mention = yield* mentionAt(searcher, fileName, offset);
  return mention && { mention, declarations: yield* declarationsOf(searcher, mention.field) };
}

/** For a setter whose field is declared in another type: that declaration. Else nothing. */
export function* declarationsElsewhere(
  searcher: Searcher,
  definitions: readonly Place[],
): Query<readonly Place[] | undefined> {
  const setter = definitions.find((place) => linkedMemberAt(searcher, place));
  const field = setter && fieldsAt(searcher, setter)[0];
  const symbol = field?.symbols[0];
  if (!field || !symbol || field.script.isWritten(symbol.start)) return undefined;
  return yield* declarationsOf(searcher, field);
}
