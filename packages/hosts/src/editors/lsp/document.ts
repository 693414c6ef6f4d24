import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { Position, Range } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { bundledCompiler } from "../../shared/project/bundled-compiler.js";
import { readSource } from "../../shared/project/source-text.js";
import type { Script } from "../shared/script.js";
import { endOf, sliceOf } from "../shared/spans.js";

export function readIfThere(path: string): string | undefined {
  try {
    return readSource(path);
  } catch {
    return undefined;
  }
}

/** A text, with the ways between its offsets and the protocol's lines and characters. */
export class Text {
  readonly #lines: TextDocument;

  constructor(readonly content: string) {
    this.#lines = TextDocument.create("", "", 0, content);
  }

  offsetAt(position: Position): number {
    return this.#lines.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.#lines.positionAt(offset);
  }

  spanOf({ start, end }: Range): Span {
    const offset = this.offsetAt(start);
    return { start: offset, length: this.offsetAt(end) - offset };
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(endOf(span)) };
  }

  slice(span: Span): string {
    return sliceOf(this.content, span);
  }
}

/** One version of a file, as the user sees it and as the compiler does. */
export class Document {
  readonly source: Text;
  readonly expanded: Text;
  #parsed: ts.SourceFile | undefined;

  constructor(
    readonly uri: string,
    readonly fileName: string,
    text: string,
    readonly script?: Script | undefined,
  ) {
    this.source = new Text(text);
    this.expanded = script ? new Text(script.expansion.text) : this.source;
  }

  /** The syntax tree of the compiler's text. */
  get parsed(): ts.SourceFile {
    const { createSourceFile, ScriptTarget } = bundledCompiler();
    this.#parsed ??= createSourceFile(
      this.fileName,
      this.expanded.content,
      ScriptTarget.Latest,
      true,
    );
    return this.#parsed;
  }

  /** The offset in the compiler's text for the user's caret. */
  caret(position: Position): number {
    const offset = this.source.offsetAt(position);
    return this.script?.caret(offset) ?? offset;
  }

  /** The parameters of a request at an offset of the compiler's text. */
  at(caret: number): { textDocument: { uri: string }; position: Position } {
    return { textDocument: { uri: this.uri }, position: this.expanded.positionAt(caret) };
  }

  rangeForCompiler(range: Range): Range {
    if (!this.script) return range;
    return this.expanded.rangeOf(this.script.toGenerated(this.source.spanOf(range)));
  }

  /** For showing. Generated text gives the field or decorator that caused it. */
  rangeForUser(range: Range): Range {
    if (!this.script) return range;
    return this.source.rangeOf(this.script.positions.spanToSource(this.expanded.spanOf(range)));
  }

  /** For editing. Nothing unless the whole range is one piece of the user's text. */
  exactRange(range: Range): Range | undefined {
    if (!this.script) return range;
    const span = this.script.exactSpan(this.expanded.spanOf(range));
    return span && this.source.rangeOf(span);
  }

  /** Whether a range of the compiler's text starts in what the user wrote. */
  isWritten(range: Range): boolean {
    return this.script?.isWritten(this.expanded.offsetAt(range.start)) ?? true;
  }
}
