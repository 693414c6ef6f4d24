import { type Expansion, Positions, type Segment, type Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { ExpandedFile } from "../program/diagnostics.js";
import type { TypeScript } from "../program/typescript.js";

export const endOf = (span: Span): number => span.start + span.length;
export const touches = (span: Span, offset: number): boolean =>
  span.start <= offset && offset <= endOf(span);

const WORD_END = /[\p{ID_Continue}$.]$/u;

/** One version of a file: the snapshot of its expanded text, and the ways between that and the user's text. */
export class ExpandedScript implements ts.IScriptSnapshot, ExpandedFile {
  readonly positions: Positions;
  readonly #ts: TypeScript;
  #source: ts.SourceFile | undefined;

  constructor(
    ts: TypeScript,
    readonly fileName: string,
    readonly sourceText: string,
    readonly expansion: Expansion,
    /** Equal for the scripts that one set of options made. */
    readonly settingsKey: string,
  ) {
    this.#ts = ts;
    this.positions = new Positions(expansion);
  }

  /** The script that a file of a program was parsed from, if it is an expanded one. */
  static of(file: object | undefined): ExpandedScript | undefined {
    const snapshot = (file as { scriptSnapshot?: unknown } | undefined)?.scriptSnapshot;
    // Not `instanceof`: projects share files, and each may load its own copy of the plugin.
    return snapshot && typeof snapshot === "object" && "expansion" in snapshot
      ? (snapshot as ExpandedScript)
      : undefined;
  }

  get source(): ts.SourceFile {
    return (this.#source ??= this.#ts.createSourceFile(
      this.fileName,
      this.sourceText,
      this.#ts.ScriptTarget.Latest,
    ));
  }

  getText(start: number, end: number): string {
    return this.expansion.text.slice(start, end);
  }

  getLength(): number {
    return this.expansion.text.length;
  }

  /** Lets the parser reuse the old tree. That destroys it, so not one that a project with other options may still hold. */
  getChangeRange(old: ts.IScriptSnapshot): ts.TextChangeRange | undefined {
    if (!(old instanceof ExpandedScript) || old.settingsKey !== this.settingsKey) return undefined;
    const [before, after] = [old.expansion.text, this.expansion.text];
    const shorter = Math.min(before.length, after.length);
    let [start, tail] = [0, 0];
    while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
    while (
      start + tail < shorter &&
      before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
    )
      tail++;
    return {
      span: { start, length: before.length - start - tail },
      newLength: after.length - start - tail,
    };
  }

  sourceTextOf(span: Span): string {
    return this.sourceText.slice(span.start, endOf(span));
  }

  nameOf({ generated }: Segment): string {
    return this.getText(generated.start, endOf(generated));
  }

  /** Where a caret is in the expanded text. It stays with the word that it touches. */
  caret(offset: number): number {
    const moved = this.expansion.segments.find(
      ({ kind, source }) => kind === "moved" && touches(source, offset),
    );
    if (moved) return moved.generated.start + offset - moved.source.start;
    const endsWord = WORD_END.test(this.sourceText.slice(Math.max(0, offset - 2), offset));
    return this.positions.toGenerated(
      offset,
      endsWord || !this.sourceText[offset]?.trim() ? "before" : "after",
    );
  }

  /** The stretch of expanded text from the first to the last character of a span of the user's text. */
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
    const anchor =
      span.length === 0 && span.start > 0 && !this.isWritten(span.start)
        ? span.start - 1
        : span.start;
    const { generated, source } = this.positions.segmentAt(anchor);
    if (!this.isWritten(anchor) || endOf(span) > endOf(generated)) return undefined;
    return { start: source.start + span.start - generated.start, length: span.length };
  }
}
