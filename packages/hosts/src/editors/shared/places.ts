import type { Member, Span } from "@buildwright/expander";
import { isRuntimeFile } from "./internals.js";
import type { Script } from "./script.js";
import { endOf } from "./spans.js";

/** The files of which the compiler sees the expanded text. */
export interface ExpandedFiles {
  readonly scripts: { get(fileName: string): Script | undefined };
}

/** A stretch of a file. Each use says whether it counts in the user's text or in the compiler's. */
export interface Place {
  readonly fileName: string;
  readonly textSpan: Span;
  /** The declaration around a name. */
  readonly contextSpan?: Span | undefined;
}

/** The members that stand for a field or a method of the user's. Others stand for a decorator. */
const NAMED_ROLES: ReadonlySet<Member["role"]> = new Set(["setter", "adder", "clearer", "method"]);

function standsForName(member: Member | undefined): boolean {
  return member !== undefined && NAMED_ROLES.has(member.role);
}

/** Where the user's caret is in the text that the compiler sees. */
export function caretIn({ scripts }: ExpandedFiles, fileName: string, offset: number): number {
  return scripts.get(fileName)?.caret(offset) ?? offset;
}

/** Where a span of the user's is in the text that the compiler sees. */
export function spanIn({ scripts }: ExpandedFiles, fileName: string, span: Span): Span {
  return scripts.get(fileName)?.toGenerated(span) ?? span;
}

export function sourceSpan({ scripts }: ExpandedFiles, fileName: string, span: Span): Span {
  return scripts.get(fileName)?.positions.spanToSource(span) ?? span;
}

export function isWritten({ scripts }: ExpandedFiles, { fileName, textSpan }: Place): boolean {
  return scripts.get(fileName)?.isWritten(textSpan.start) ?? true;
}

/** The generated member that is declared at a place, if any. */
export function memberAt(
  { scripts }: ExpandedFiles,
  { fileName, textSpan }: Place,
): Member | undefined {
  return scripts.get(fileName)?.positions.segmentAt(textSpan.start).member;
}

/** Moves a place to the user's text. A setter lands on its field, and `build` on `@Builder`. */
export function toSource<P extends Place>(files: ExpandedFiles, place: P): P {
  const { fileName, textSpan, contextSpan } = place;
  const script = files.scripts.get(fileName);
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
export function written<P extends Place>(files: ExpandedFiles, places: readonly P[]): P[] {
  return places.filter((place) => isWritten(files, place)).map((place) => toSource(files, place));
}

export const keyOf = ({ fileName, textSpan }: Place): string => `${textSpan.start}:${fileName}`;

/** The first of the places that start at one offset. */
export function distinct<P extends Place>(places: readonly P[], seen = new Set<string>()): P[] {
  return places.filter((place) => !seen.has(keyOf(place)) && seen.add(keyOf(place)));
}

/**
 * The places to offer for "go to", in the user's text. Generated code that is no member counts only
 * when there is nothing else, so a class is not listed a second time for its namespace.
 */
export function targets<P extends Place>(files: ExpandedFiles, places: readonly P[]): P[] {
  const isGood = (place: P): boolean => {
    if (memberAt(files, place)) return true;
    return isWritten(files, place) && !isRuntimeFile(place.fileName);
  };
  const best = places.some(isGood) ? places.filter(isGood) : places;
  return distinct(best.map((place) => toSource(files, place)));
}

/** Where the setter is declared in expanded text, for a field at an offset of the user's text. */
export function setterOffset(script: Script | undefined, offset: number): number | undefined {
  const field = script?.fields.find(({ span }) => span.start === offset);
  return field?.members.find(({ role }) => role === "setter")?.span.start;
}
