import {
  expand,
  type ExpandOptions,
  type Expansion,
  Positions,
  type Segment,
  type Span,
} from "@buildwright/expander";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { withIncludedLinked } from "./included.js";

export const endOf = (span: Span): number => span.start + span.length;
export const touches = (span: Span, offset: number): boolean =>
  span.start <= offset && offset <= endOf(span);

const WORD_END = /[\p{ID_Continue}$.]$/u;

/** Spaces in place of the text, so that a request for any position in it still has an answer. */
function hidden(text: string): Expansion {
  const all = { start: 0, length: text.length };
  return {
    text: text.replace(/[^\r\n]/g, " "),
    segments: [{ kind: "blank", generated: all, source: all }],
    diagnostics: [],
    warnings: [],
    waivers: [],
    fieldReferences: [],
  };
}

/** What an editor's compiler is to see of a file. Nothing when it is to see the file as it is. */
export function expandForEditor(
  fileName: string,
  text: string,
  options: ExpandOptions,
): Expansion | undefined {
  if (isTypegenFile(fileName)) return hidden(text);
  const expansion = expand(fileName, text, { ...options, keepDecorators: true });
  return expansion && withIncludedLinked(text, expansion);
}

/** One version of a file: its expanded text, and the ways between that and the user's text. */
export class Script {
  #positions: Positions | undefined;

  constructor(
    readonly fileName: string,
    readonly sourceText: string,
    readonly expansion: Expansion,
  ) {}

  get positions(): Positions {
    return (this.#positions ??= new Positions(this.expansion));
  }

  sourceTextOf(span: Span): string {
    return this.sourceText.slice(span.start, endOf(span));
  }

  nameOf({ generated }: Segment): string {
    return this.expansion.text.slice(generated.start, endOf(generated));
  }

  /** Where a caret is in the expanded text. It stays with the word that it touches. */
  caret(offset: number): number {
    const moved = this.expansion.segments.find(
      ({ kind, source }) => kind === "moved" && touches(source, offset),
    );
    if (moved) return moved.generated.start + offset - moved.source.start;
    const endsWord = WORD_END.test(this.sourceText.slice(Math.max(0, offset - 2), offset));
    const startsToken = Boolean(this.sourceText[offset]?.trim());
    return this.positions.toGenerated(offset, startsToken && !endsWord ? "after" : "before");
  }

  /** The stretch of expanded text from the first to the last character of a span of the user's. */
  toGenerated(span: Span): Span {
    if (span.length === 0) return { start: this.caret(span.start), length: 0 };
    const start = this.positions.toGenerated(span.start);
    return { start, length: this.positions.toGenerated(endOf(span), "before") - start };
  }

  /** Whether the character is one that the user wrote, and not a further copy of it. */
  isWritten(generated: number): boolean {
    const { kind } = this.positions.segmentAt(generated);
    return kind === "source" || kind === "moved";
  }

  /** The span in the user's text, if all of it is one piece of that text. */
  exactSpan(span: Span): Span | undefined {
    const isBeforeInsertion = span.length === 0 && span.start > 0 && !this.isWritten(span.start);
    const anchor = isBeforeInsertion ? span.start - 1 : span.start;
    const { generated, source } = this.positions.segmentAt(anchor);
    if (!this.isWritten(anchor) || endOf(span) > endOf(generated)) return undefined;
    return { start: source.start + span.start - generated.start, length: span.length };
  }

  /** The user's offset for one that follows a token, if the user wrote that token. */
  offsetAfter(generated: number): number | undefined {
    return this.isWritten(generated - 1) ? this.positions.toSource(generated - 1) + 1 : undefined;
  }

  /** The string in an option that names a field, if the caret is in one. */
  fieldReferenceAt(offset: number): Expansion["fieldReferences"][number] | undefined {
    return this.expansion.fieldReferences.find(({ reference }) => touches(reference, offset));
  }
}
