import type { Member, Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../program/typescript.js";
import type { Scripts } from "./scripts.js";

/** With the methods that tsserver calls but TypeScript does not declare. */
export interface Service extends ts.LanguageService {
  getRegionSemanticDiagnostics(
    fileName: string,
    ranges: ts.TextRange[],
  ): { diagnostics: ts.Diagnostic[]; spans: ts.TextSpan[] } | undefined;
  updateIsDefinitionOfReferencedSymbols(
    symbols: readonly ts.ReferencedSymbol[],
    known: Pick<Set<ts.DocumentSpan>, "has"> & { add(span: ts.DocumentSpan): unknown },
  ): boolean;
  getNonBoundSourceFile(fileName: string): ts.SourceFile;
  mapCode(fileName: string, ...rest: unknown[]): readonly ts.FileTextChanges[];
}

export interface Context {
  readonly ts: TypeScript;
  readonly project: ts.server.Project;
  readonly scripts: Scripts;
  /** The project's own service. It sees expanded text, and takes and gives offsets in that. */
  readonly inner: Service;
  /** A service over the user's text as it is now. It costs a second program, so only edits use it. */
  plain(): ts.LanguageService;
}

/** Some methods of the service, in offsets of the user's text. */
export type Feature = (context: Context) => Partial<Service>;

export const FIELD_ROLES: ReadonlySet<Member["role"]> = new Set(["setter", "adder", "clearer"]);

export function caretIn({ scripts }: Context, fileName: string, offset: number): number {
  return scripts.get(fileName)?.caret(offset) ?? offset;
}

export function spanIn({ scripts }: Context, fileName: string, span: Span): Span {
  return scripts.get(fileName)?.toGenerated(span) ?? span;
}

export function sourceSpan({ scripts }: Context, fileName: string, span: Span): Span {
  return scripts.get(fileName)?.positions.spanToSource(span) ?? span;
}

export function isWritten({ scripts }: Context, { fileName, textSpan }: ts.DocumentSpan): boolean {
  return scripts.get(fileName)?.isWritten(textSpan.start) ?? true;
}

/** The generated member that is declared at a place, if any. */
export function memberAt(
  { scripts }: Context,
  { fileName, textSpan }: ts.DocumentSpan,
): Member | undefined {
  return scripts.get(fileName)?.positions.segmentAt(textSpan.start).member;
}

/** A place in the user's text. A generated name gives what it stands for. */
export function toSource<Place extends ts.DocumentSpan>(context: Context, place: Place): Place {
  const { fileName, textSpan, contextSpan } = place;
  const script = context.scripts.get(fileName);
  if (!script) return place;
  const { member, source } = script.positions.segmentAt(textSpan.start);
  if (member && !FIELD_ROLES.has(member.role)) {
    // With its `@`, or tsserver would go on to search other projects for the decorator's name.
    const start = script.sourceText.lastIndexOf("@", source.start);
    return {
      ...place,
      textSpan: toSpan({ pos: start, end: source.start + source.length }),
      contextSpan: undefined,
    };
  }
  const hasContext =
    contextSpan &&
    isWritten(context, place) &&
    isWritten(context, { fileName, textSpan: contextSpan });
  return {
    ...place,
    textSpan: sourceSpan(context, fileName, textSpan),
    contextSpan: hasContext ? sourceSpan(context, fileName, contextSpan) : undefined,
  };
}

export const keyOf = ({ fileName, textSpan }: ts.DocumentSpan): string =>
  `${textSpan.start}:${fileName}`;

/** The first of the places that start at one offset. */
export function distinct<Place extends ts.DocumentSpan>(
  places: readonly Place[],
  seen = new Set<string>(),
): Place[] {
  return places.filter((place) => !seen.has(keyOf(place)) && seen.add(keyOf(place)));
}

export const toSpan = ({ pos, end }: ts.TextRange): Span => ({ start: pos, length: end - pos });
export const toRange = ({ start, length }: Span): ts.TextRange => ({
  pos: start,
  end: start + length,
});
