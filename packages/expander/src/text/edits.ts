import type { Diagnostic, Member, Segment, SegmentKind, Span } from "../api.js";
import type { Code } from "./code.js";

interface Surroundings {
  readonly anchor: Span;
  readonly report: Diagnostic | undefined;
  readonly margin: string;
}

/** Collects text and its segments. */
export class Output {
  readonly segments: Segment[] = [];
  text = "";

  constructor(private readonly lineBreak: string) {}

  append(
    text: string,
    kind: SegmentKind,
    source: Span,
    member?: Member,
    report?: Diagnostic,
  ): void {
    if (text === "") return;
    const last = this.segments[this.segments.length - 1];
    const continues =
      kind === "generated" &&
      last?.kind === kind &&
      last.source === source &&
      last.report === report;
    if (continues) (last.generated as { length: number }).length += text.length;
    else {
      this.segments.push({
        kind,
        source,
        generated: { start: this.text.length, length: text.length },
        member,
        report,
      });
    }
    this.text += text;
  }

  write(code: Code, around: Surroundings): void {
    if (!code) return;
    const { anchor, report, margin } = around;
    if (typeof code === "string") {
      const text = code.replace(/\n(?!\n)/g, `\n${margin}`);
      this.append(
        this.lineBreak === "\n" ? text : text.replaceAll("\n", this.lineBreak),
        "generated",
        anchor,
        undefined,
        report,
      );
    } else if (isList(code)) {
      for (let index = 0; index < code.length; index++) this.write(code[index], around);
    } else if ("code" in code) {
      this.write(code.code, {
        anchor: code.anchor ?? anchor,
        report: code.report ?? report,
        margin: code.indent ? `${margin}  ` : margin,
      });
    } else if (report) this.append(code.text, "generated", anchor, undefined, report);
    else this.append(code.text, code.kind, code.source, code.member);
  }
}

const isList = (code: Code): code is readonly Code[] => Array.isArray(code);

type Edit = {
  readonly start: number;
  readonly length: number;
  readonly insertion?: { readonly code: Code; readonly around: Surroundings };
};

/** The only two things that expansion does to the user's text: inserting and blanking out. */
export class Edits {
  readonly #edits: Edit[] = [];

  constructor(private readonly source: string) {}

  /** Insertions at one offset keep their order. New lines start with `margin`. */
  insert(start: number, anchor: Span, code: Code, margin = ""): void {
    this.#edits.push({
      start,
      length: 0,
      insertion: { code, around: { anchor, report: undefined, margin } },
    });
  }

  blank(span: Span): void {
    this.#edits.push(span);
  }

  /** The indentation of the line that holds the offset. */
  marginAt(offset: number): string {
    const indentation = /[ \t]*/y;
    indentation.lastIndex = this.source.lastIndexOf("\n", offset - 1) + 1;
    return indentation.exec(this.source)![0];
  }

  apply(): Output {
    const { source } = this;
    const output = new Output(/\r?\n/.exec(source)?.[0] ?? "\n");
    let done = 0;
    const advance = (kind: "source" | "blank", end: number): void => {
      if (end <= done) return;
      const text = source.slice(done, end);
      output.append(kind === "blank" ? text.replace(/[^\r\n\u2028\u2029]/g, " ") : text, kind, {
        start: done,
        length: end - done,
      });
      done = end;
    };
    for (const { start, length, insertion } of this.#edits.toSorted(
      (a, b) => a.start - b.start || a.length - b.length,
    )) {
      advance("source", start);
      if (insertion) output.write(insertion.code, insertion.around);
      else advance("blank", start + length);
    }
    advance("source", source.length);
    return output;
  }
}
