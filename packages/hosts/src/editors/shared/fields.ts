import type { Segment, Span } from "@buildwright/expander";
import { isListed, linkTo } from "./included.js";
import { type Expanded, keyOf, type Place, standsForName } from "./places.js";
import { type Script, touches } from "./script.js";
import { derivationOf, sigilOf } from "./spelling.js";

/**
 * A field, or a method that is also its builder's, with what else goes by its name. The compiler
 * takes each of them for a symbol of its own.
 */
export interface Field {
  readonly script: Script;
  readonly name: Span;
  readonly members: readonly Segment[];
  /** Strings in options, in the user's text. */
  readonly strings: readonly Span[];
}

/** Chooses the generated members that count as one with their field. */
export type Follows = (segment: Segment) => boolean;

export const isFieldMember: Follows = ({ member }) => standsForName(member);

/** A setter that an annotation names keeps its name when the field's changes. */
export const isDerived: Follows = ({ member }) => derivationOf(member) !== undefined;

/** The field whose name is at an offset of the user's text. */
export function fieldNamedAt(script: Script, offset: number, follows: Follows): Field | undefined {
  const members = script.expansion.segments.filter(
    (segment) => follows(segment) && touches(segment.source, offset),
  );
  const links = script.expansion.fieldReferences.filter(({ field }) => touches(field, offset));
  const name = members[0]?.source ?? links[0]?.field;
  return name && { script, name, members, strings: links.map(({ reference }) => reference) };
}

/** The field that is declared at a place in expanded text, or whose setter is. */
export function fieldAt({ scripts }: Expanded, place: Place, follows: Follows): Field | undefined {
  const script = scripts.get(place.fileName);
  if (!script) return undefined;
  const segment = script.positions.segmentAt(place.textSpan.start);
  const field = fieldNamedAt(script, script.positions.toSource(place.textSpan.start), follows);
  if (!field || segment.kind === "source" || follows(segment)) return field;
  return isIncluded(field) && symbolOf(field)?.start === place.textSpan.start ? field : undefined;
}

/** Whether only `include` names the field in its class. */
export const isIncluded = ({ script, name }: Field): boolean => isListed(script.sourceText, name);

/** Where in expanded text the compiler sees the field's own name, if it does. */
export function symbolOf(field: Field): Span | undefined {
  const { script, name } = field;
  return isIncluded(field) ? linkTo(script.expansion, name) : script.toGenerated(name);
}

/** The field that an option names at an offset of the user's text. */
export function fieldInOption(
  script: Script | undefined,
  offset: number,
  follows: Follows,
): Field | undefined {
  const link = script?.fieldReferenceAt(offset);
  return script && link && fieldNamedAt(script, link.field.start, follows);
}

/** The field's name as it is declared, without the quotes that it may have. */
export function nameOf({ script, name }: Pick<Field, "script" | "name">): string {
  return script.sourceTextOf(name).replace(/^(["'])(.*)\1$/, "$2");
}

/** The name by which `$set`, `$get` and `$update` know a field. */
export function keyNameOf(field: Pick<Field, "script" | "name">): string {
  const name = nameOf(field);
  return name.slice(sigilOf(name).length);
}

/** A caret in expanded text. */
export interface Origin {
  readonly fileName: string;
  readonly caret: number;
}

/**
 * Plans a search that goes on from each field and setter that turns up, since a subclass may
 * declare the field again. The host searches from each origin, and notes what it has `found`
 * before it takes the next.
 */
export class LinkedSearch {
  readonly #expanded: Expanded;
  readonly #follows: Follows;
  readonly #fields = new Map<string, Field>();
  readonly #reached = new Set<string>();

  constructor(expanded: Expanded, follows: Follows) {
    this.#expanded = expanded;
    this.#follows = follows;
  }

  get fields(): Field[] {
    return [...this.#fields.values()];
  }

  *origins(start: Origin | Field): Generator<Origin> {
    if ("script" in start) this.#add(start);
    else yield start;

    // The loop also reaches the fields that are found while it runs.
    for (const field of this.#fields.values()) {
      const { fileName } = field.script;
      for (const textSpan of [
        symbolOf(field),
        ...field.members.map(({ generated }) => generated),
      ]) {
        if (!textSpan || this.#reached.has(keyOf({ fileName, textSpan }))) continue;
        yield { fileName, caret: textSpan.start };
      }
    }
  }

  /** The places are in expanded text. */
  found(places: readonly Place[]): void {
    for (const place of places) {
      this.#reached.add(keyOf(place));
      const field = fieldAt(this.#expanded, place, this.#follows);
      if (field) this.#add(field);
    }
  }

  #add(field: Field): void {
    this.#fields.set(keyOf({ fileName: field.script.fileName, textSpan: field.name }), field);
  }
}

/** Where options name the fields, in the user's text. */
export function stringsOf(fields: readonly Field[]): Place[] {
  return fields.flatMap(({ script, strings }) =>
    strings.map((textSpan) => ({ fileName: script.fileName, textSpan })),
  );
}
