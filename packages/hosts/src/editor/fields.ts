import type { Segment, Span } from "@buildwright/expander";
import type * as ts from "typescript";
import { caretIn, type Context, FIELD_ROLES, keyOf } from "./context.js";
import { type ExpandedScript, touches } from "./expanded-script.js";

/** A field with what else goes by its name. The compiler takes each of them for a symbol of its own. */
export interface Field {
  readonly script: ExpandedScript;
  readonly name: Span;
  readonly members: readonly Segment[];
  /** Strings in options, in the user's text. */
  readonly strings: readonly Span[];
}

export type Follows = (segment: Segment) => boolean;

export const isFieldMember: Follows = ({ member }) =>
  member !== undefined && FIELD_ROLES.has(member.role);

function fieldNamedAt(script: ExpandedScript, offset: number, follows: Follows): Field | undefined {
  const members = script.expansion.segments.filter(
    (segment) => follows(segment) && touches(segment.source, offset),
  );
  const links = script.expansion.fieldReferences.filter(({ field }) => touches(field, offset));
  const name = members[0]?.source ?? links[0]?.field;
  return name && { script, name, members, strings: links.map(({ reference }) => reference) };
}

/** The field that is declared at a place in expanded text, or whose setter is. */
export function fieldAt(
  { scripts }: Context,
  { fileName, textSpan }: ts.DocumentSpan,
  follows: Follows,
): Field | undefined {
  const script = scripts.get(fileName);
  if (!script) return undefined;
  const segment = script.positions.segmentAt(textSpan.start);
  return segment.kind === "source" || follows(segment)
    ? fieldNamedAt(script, script.positions.toSource(textSpan.start), follows)
    : undefined;
}

/**
 * Searches from a position, and again from each field and setter that turns up, since a subclass may declare
 * the field again. `search` takes and gives offsets in expanded text.
 */
export function searchLinked<Result>(
  context: Context,
  start: { fileName: string; position: number },
  follows: Follows,
  search: (fileName: string, caret: number) => readonly Result[] | undefined,
  placesOf: (result: Result) => readonly ts.DocumentSpan[],
): { results: Result[]; fields: Field[] } {
  const results: Result[] = [];
  const fields = new Map<string, Field>();
  const reached = new Set<string>();

  const searchFrom = (fileName: string, caret: number): void => {
    const found = search(fileName, caret) ?? [];
    results.push(...found);
    for (const place of found.flatMap(placesOf)) {
      reached.add(keyOf(place));
      add(fieldAt(context, place, follows));
    }
  };
  const add = (field: Field | undefined): void => {
    if (field) fields.set(keyOf({ fileName: field.script.fileName, textSpan: field.name }), field);
  };

  const script = context.scripts.get(start.fileName);
  const link = script?.expansion.fieldReferences.find(({ reference }) =>
    touches(reference, start.position),
  );
  if (script && link) add(fieldNamedAt(script, link.field.start, follows));
  else searchFrom(start.fileName, caretIn(context, start.fileName, start.position));

  // The loop also reaches the fields that it adds.
  for (const { script, name, members } of fields.values()) {
    for (const textSpan of [
      script.toGenerated(name),
      ...members.map(({ generated }) => generated),
    ]) {
      if (!reached.has(keyOf({ fileName: script.fileName, textSpan })))
        searchFrom(script.fileName, textSpan.start);
    }
  }
  return { results, fields: [...fields.values()] };
}

/** The field's name as it is declared, without the quotes that it may have. */
export function nameOf({ script, name }: Pick<Field, "script" | "name">): string {
  return script.sourceTextOf(name).replace(/^(["'])(.*)\1$/, "$2");
}
