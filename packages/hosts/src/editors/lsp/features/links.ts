// Ties a field to its setters, and to the places that name it where the compiler sees no reference.
import type { Span } from "@buildwright/expander";
import type { Location, LocationLink } from "vscode-languageserver-protocol";
import {
  type Field,
  fieldAt,
  fieldInOption,
  fieldNamedAt,
  type Follows,
  isFieldMember,
  keyNameOf,
} from "../../shared/fields.js";
import { type Key, keysIn, mayHaveKeys } from "../../shared/keys.js";
import { type Place, standsForName } from "../../shared/places.js";
import { touches } from "../../shared/script.js";
import { bundledCompiler } from "../../../shared/project/bundled-compiler.js";
import { type Document, Text } from "../document.js";
import type { Ask, Inquiry } from "../inquiry.js";

/** A key that names a field, in the user's text. */
export interface KeyPlace extends Place {
  readonly field: Field;
  readonly isShorthand: boolean;
}

export function locationOfTarget(target: Location | LocationLink): Location {
  if ("uri" in target) return target;
  return { uri: target.targetUri, range: target.targetSelectionRange };
}

/** Where the name at a position of the compiler's text is declared, in the compiler's terms. */
export async function definitionsAt(ask: Ask, request: object): Promise<Location[]> {
  const found = await ask<(Location | LocationLink)[]>("textDocument/definition", request);
  return [found ?? []].flat().map(locationOfTarget);
}

function keysOf({ fileName, expanded, script }: Document): Key[] {
  const ts = bundledCompiler();
  const file = ts.createSourceFile(fileName, expanded.content, ts.ScriptTarget.Latest, true);
  return keysIn(ts, file).filter(({ textSpan }) => script?.isWritten(textSpan.start) ?? true);
}

/** The names that a setter for this key has in any class. */
function settersFor(inquiry: Inquiry, key: string): Set<string> {
  const names = inquiry.expandedDocuments
    .filter(({ source }) => source.content.includes(key))
    .flatMap(({ script }) =>
      script!.expansion.segments
        .filter(({ member }) => standsForName(member) && member!.role !== "clearer")
        .filter(({ source }) => keyNameOf({ script: script!, name: source }) === key)
        .map((segment) => script!.nameOf(segment)),
    );
  return new Set(names.filter((name) => /^[\p{ID_Continue}$]+$/u.test(name)));
}

/** The document's text with a setter in place of each key's helper, and where those now are. */
function probe(
  document: Document,
  keys: readonly Key[],
  setter: string,
): { text: Text; offsets: Map<Key, number> } {
  const { content } = document.expanded;
  const offsets = new Map<Key, number>();
  let text = "";
  let done = 0;
  for (const key of [...keys].sort((a, b) => a.access.end - b.access.end)) {
    const { name } = key.access;
    if (name.end > done) text += content.slice(done, name.getStart()) + setter;
    done = name.end;
    offsets.set(key, text.length - setter.length);
  }
  return { text: new Text(text + content.slice(done)), offsets };
}

/**
 * Finds the field that each key of one name stands for. The compiler is shown the field's setter in
 * place of the helper, and asked where that is declared. No line of generated text moves.
 */
async function resolveKeys(
  inquiry: Inquiry,
  name: string,
  candidates: ReadonlyMap<Document, readonly Key[]>,
): Promise<KeyPlace[]> {
  const resolved = new Map<Key, KeyPlace>();
  const count = [...candidates.values()].flat().length;
  for (const setter of settersFor(inquiry, name)) {
    if (resolved.size === count) break;
    const probes = [...candidates].map(([document, keys]) => ({
      document,
      ...probe(document, keys, setter),
    }));
    const texts = new Map(probes.map(({ document, text }) => [document, text.content]));
    await inquiry.withTexts(texts, async (ask) => {
      for (const { document, text, offsets } of probes) {
        for (const [key, offset] of offsets) {
          const request = {
            textDocument: { uri: document.uri },
            position: text.positionAt(offset),
          };
          const field = (await definitionsAt(ask, request))
            .filter(({ uri }) => inquiry.expandedAt(uri))
            .flatMap(
              (location) => fieldAt(inquiry, inquiry.placeOf(location)!, isFieldMember) ?? [],
            )
            .find((each) => keyNameOf(each) === name);
          if (!field) continue;
          const textSpan = document.script?.positions.spanToSource(key.textSpan) ?? key.textSpan;
          const { isShorthand } = key;
          resolved.set(key, { fileName: document.fileName, textSpan, field, isShorthand });
        }
      }
    });
  }
  return [...resolved.values()];
}

/** The field that an option or a helper's key names at the user's caret, and that name's span. */
export async function mentionAt(
  inquiry: Inquiry,
  document: Document,
  offset: number,
  follows: Follows,
): Promise<{ field: Field; textSpan: Span } | undefined> {
  const { script, source } = document;
  const inOption = fieldInOption(script, offset, follows);
  if (inOption) return { field: inOption, textSpan: script!.fieldReferenceAt(offset)!.reference };

  if (!mayHaveKeys(source.content)) return undefined;
  const caret = script?.caret(offset) ?? offset;
  const key = keysOf(document).find(({ textSpan }) => touches(textSpan, caret));
  // On a shorthand key, the variable is meant.
  if (!key || key.isShorthand) return undefined;
  const [place] = await resolveKeys(inquiry, key.name, new Map([[document, [key]]]));
  if (!place) return undefined;
  const { field, textSpan } = place;
  const followed = fieldNamedAt(field.script, field.name.start, follows);
  return { field: followed ?? { ...field, members: [] }, textSpan };
}

/** The keys that name the fields, in all the projects' sources or in some documents. */
export async function keysFor(
  inquiry: Inquiry,
  fields: readonly Field[],
  within?: readonly Document[],
): Promise<KeyPlace[]> {
  if (!fields[0]) return [];
  const name = keyNameOf(fields[0]);
  const sources = [...inquiry.projects.sources.values()];
  const documents =
    within ?? sources.flatMap(({ fileName }) => inquiry.documentNamed(fileName) ?? []);
  const candidates = new Map<Document, Key[]>();
  for (const document of documents) {
    const { content } = document.source;
    if (!content.includes(name) || !mayHaveKeys(content)) continue;
    const keys = keysOf(document).filter((key) => key.name === name);
    if (keys.length > 0) candidates.set(document, keys);
  }
  if (candidates.size === 0) return [];
  const isWanted = ({ field }: KeyPlace): boolean =>
    fields.some(({ script, name }) => script === field.script && name.start === field.name.start);
  return (await resolveKeys(inquiry, name, candidates)).filter(isWanted);
}
