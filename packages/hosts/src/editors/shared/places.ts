import type { Member, Span } from "@buildwright/expander";
import { isRuntimeFile } from "./internals.js";
import { endOf, type Script } from "./script.js";

/** The files of which the compiler sees the expanded text. */
export interface Expanded {
  readonly scripts: { get(fileName: string): Script | undefined };
}

export interface Place {
  readonly fileName: string;
  readonly textSpan: Span;
  /** The declaration around a name. */
  readonly contextSpan?: Span | undefined;
}

/** The members that stand for a field or a method of the user's. Others stand for a decorator. */
const NAMED_ROLES: ReadonlySet<Member["role"]> = new Set(["setter", "adder", "clearer", "method"]);

export function standsForName(member: Member | undefined): boolean {
  return member !== undefined && NAMED_ROLES.has(member.role);
}

export function caretIn({ scripts }: Expanded, fileName: string, offset: number): number {
  return scripts.get(fileName)?.caret(offset) ?? offset;
}

export function spanIn({ scripts }: Expanded, fileName: string, span: Span): Span {
  return scripts.get(fileName)?.toGenerated(span) ?? span;
}

export function sourceSpan({ scripts }: Expanded, fileName: string, span: Span): Span {
  return scripts.get(fileName)?.positions.spanToSource(span) ?? span;
}

export function isWritten({ scripts }: Expanded, { fileName, textSpan }: Place): boolean {
  return scripts.get(fileName)?.isWritten(textSpan.start) ?? true;
}

/** The generated member that is declared at a place, if any. */
export function memberAt({ scripts }: Expanded, { fileName, textSpan }: Place): Member | undefined {
  return scripts.get(fileName)?.positions.segmentAt(textSpan.start).member;
}

/** A place in the user's text. A generated name gives what it stands for. */
export function toSource<P extends Place>(expanded: Expanded, place: P): P {
  const { fileName, textSpan, contextSpan } = place;
  const script = expanded.scripts.get(fileName);
  if (!script) return place;
  const { member, source } = script.positions.segmentAt(textSpan.start);
  if (member && !standsForName(member)) {
    // With its `@`, or tsserver would go on to search other projects for the decorator's name.
    const start = script.sourceText.lastIndexOf("@", source.start);
    return { ...place, textSpan: { start, length: endOf(source) - start }, contextSpan: undefined };
  }
  const hasContext =
    contextSpan && script.isWritten(textSpan.start) && script.isWritten(contextSpan.start);
  return {
    ...place,
    textSpan: script.positions.spanToSource(textSpan),
    contextSpan: hasContext ? script.positions.spanToSource(contextSpan) : undefined,
  };
}

/** Those of the places that the user wrote, in the user's text. */
export function written<P extends Place>(expanded: Expanded, places: readonly P[]): P[] {
  return places
    .filter((place) => isWritten(expanded, place))
    .map((place) => toSource(expanded, place));
}

export const keyOf = ({ fileName, textSpan }: Place): string => `${textSpan.start}:${fileName}`;

/** The first of the places that start at one offset. */
export function distinct<P extends Place>(places: readonly P[], seen = new Set<string>()): P[] {
  return places.filter((place) => !seen.has(keyOf(place)) && seen.add(keyOf(place)));
}

/**
 * The best of the places to go to, in the user's text. A class is not listed again for its
 * generated namespace, nor a setter for its signature.
 */
export function targets<P extends Place>(expanded: Expanded, places: readonly P[]): P[] {
  const isGood = (place: P): boolean => {
    if (memberAt(expanded, place)) return true;
    return isWritten(expanded, place) && !isRuntimeFile(place.fileName);
  };
  const best = places.some(isGood) ? places.filter(isGood) : places;
  return distinct(best.map((place) => toSource(expanded, place)));
}

/** The setter of the field whose name starts at an offset of the user's text. */
export function setterOffset(script: Script | undefined, field: number): number | undefined {
  const setter = script?.expansion.segments.find(
    ({ member, source }) => member?.role === "setter" && source.start === field,
  );
  return setter?.generated.start;
}
