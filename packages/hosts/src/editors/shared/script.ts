import {
  type Expansion,
  type LinkedExpansion,
  type LinkedField,
  Positions,
  type Span,
} from "@buildwright/expander";
import { type Expanded, expandSource, type Source } from "../../shared/expansions/index.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { endOf, touches } from "./spans.js";

const WORD_END = /[\p{ID_Continue}$.]$/u;

/** A field, or a method with `@Builder.Method`, with the file that has its builder. */
export interface Field extends LinkedField {
  readonly script: Script;
}

/** The text overwritten with spaces, so that a request for any position still has an answer. */
function blanked(text: string): Expansion {
  const all = { start: 0, length: text.length };
  return {
    text: text.replace(/[^\r\n]/g, " "),
    segments: [{ kind: "blank", generated: all, source: all }],
    diagnostics: [],
    warnings: [],
    waivers: [],
  };
}

/**
 * What an editor's compiler is to see of a file. Decorators stay, so that hover and completion work
 * on them. A file from `buildwright typegen` is hidden, since it would declare each builder again.
 */
export function expandForEditor(source: Omit<Source, "save">, isOpen: boolean): Expanded {
  if (isTypegenFile(source.fileName)) return { expansion: blanked(source.text), dependencies: [] };
  const options = { ...source.options, keepDecorators: true };
  return expandSource({ ...source, options, save: isOpen ? "never" : "later" });
}

/** One version of a file: its expanded text, and the ways between that and the user's text. */
export class Script {
  #positions: Positions | undefined;
  #fields: Field[] | undefined;

  constructor(
    readonly fileName: string,
    readonly sourceText: string,
    readonly expansion: LinkedExpansion,
  ) {}

  get positions(): Positions {
    return (this.#positions ??= new Positions(this.expansion));
  }

  get fields(): readonly Field[] {
    return (this.#fields ??= (this.expansion.fields ?? []).map((each) => ({
      ...each,
      script: this,
    })));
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

  /** Whether the user wrote the character at this offset. A copy of a field's type does not count. */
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

  /** For an offset just after a token, the same place in the user's text, if the user wrote the token. */
  offsetAfter(generated: number): number | undefined {
    return this.isWritten(generated - 1) ? this.positions.toSource(generated - 1) + 1 : undefined;
  }
}
