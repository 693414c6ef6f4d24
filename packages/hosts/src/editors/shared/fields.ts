// Which field a place belongs to. The expander lists what goes by each field's name.
import type { LinkedMember, Member, Span } from "@buildwright/expander";
import type { ExpandedFiles, Place } from "./places.js";
import type { Field } from "./script.js";

/** How a generated member's name is made from its field's. */
export type Derivation = NonNullable<Member["derived"]>;

/** Chooses the generated members that count as one with their field. */
export type Follows = (member: LinkedMember) => boolean;

export const everyMember: Follows = () => true;

/** A setter that an annotation names keeps its name when the field's changes. */
export const isDerived: Follows = ({ derived }) => derived !== undefined;

/** The leading `#` and `_` of a field's name, which setters leave out. */
export const sigilOf = (fieldName: string): string => /^[#_]*(?=[^#_\d])|^#?/.exec(fieldName)![0];

/** The compiler gives a quoted name with its quotes in some answers, and without them in others. */
function isSameName(found: Span, name: Span): boolean {
  const isQuoted = found.start === name.start - 1 && found.length === name.length + 2;
  return found.start === name.start || isQuoted;
}

/** The fields that have a symbol or a followed member at a place in expanded text. */
export function fieldsAt(
  { scripts }: ExpandedFiles,
  { fileName, textSpan }: Place,
  follows: Follows = everyMember,
): Field[] {
  return (scripts.get(fileName)?.fields ?? []).filter((field) =>
    namesOf(field, follows).some((name) => isSameName(textSpan, name.textSpan)),
  );
}

/** The setter, adder, clearer or builder method that is declared at a place in expanded text. */
export function linkedMemberAt(files: ExpandedFiles, place: Place): LinkedMember | undefined {
  return fieldsAt(files, place)
    .flatMap(({ members }) => members)
    .find(({ span }) => isSameName(place.textSpan, span));
}

/** One place in expanded text for each of the compiler's symbols that make up the field. */
export function namesOf({ script, symbols, members }: Field, follows: Follows): Place[] {
  const spans = [...symbols, ...members.filter(follows).map(({ span }) => span)];
  return spans.map((textSpan) => ({ fileName: script.fileName, textSpan }));
}

/** Where options and annotations name the fields, in the user's text. */
export function stringsOf(fields: readonly Field[]): Place[] {
  return fields.flatMap(({ script, strings }) =>
    strings.map((textSpan) => ({ fileName: script.fileName, textSpan })),
  );
}
