import type { Diagnostic, Segment, Span } from "../api.js";
import type { Code } from "./code.js";

interface Surroundings {
  readonly anchor: Span;
  readonly report: Diagnostic | undefined;
  readonly margin: string;
}

/** Collects text and its segments. */
export class Output {
  readonly segments: Segment[] = [];
  readonly #chunks: string[] = [];
  #length = 0;

  constructor(private readonly lineBreak: string) {}

  get text(): string {
    return this.#chunks.join("");
  }

  append(text: string, segment: Omit<Segment, "generated">): void {
    if (text === "") return;
    const last = this.segments.at(-1);
    const continues = segment.kind === "generated" && last?.kind === "generated" && last.source === segment.source && last.report === segment.report;
    if (continues) (last.generated as { length: number }).length += text.length;
    else this.segments.push({ ...segment, generated: { start: this.#length, length: text.length } });
    this.#chunks.push(text);
    this.#length += text.length;
  }

  write(code: Code, around: Surroundings): void {
    if (!code) return;
    const { anchor, report, margin } = around;
    if (typeof code === "string") {
      const text = code.includes("\n") ? code.replace(/\n(\n?)/g, (_, blank) => this.lineBreak.repeat(blank ? 2 : 1) + margin) : code;
      this.append(text, report ? { kind: "generated", source: anchor, report } : { kind: "generated", source: anchor });
    } else if ("kind" in code) {
      const { text, ...segment } = code;
      this.append(text, report ? { kind: "generated", source: anchor, report } : segment);
    } else if ("code" in code) {
      this.write(code.code, { anchor: code.anchor ?? anchor, report: code.report ?? report, margin: code.indent ? `${margin}  ` : margin });
    } else for (const part of code) this.write(part, around);
  }
}

type Edit = { readonly start: number; readonly length: number; readonly insertion?: { readonly code: Code; readonly around: Surroundings } };

/** The only two things that expansion does to the user's text: inserting and blanking out. */
export class Edits {
  readonly #edits: Edit[] = [];

  constructor(private readonly source: string) {}

  /** Insertions at one offset keep their order. New lines start with `margin`. */
  insert(start: number, anchor: Span, code: Code, margin = ""): void {
    this.#edits.push({ start, length: 0, insertion: { code, around: { anchor, report: undefined, margin } } });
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
      output.append(kind === "blank" ? text.replace(/[^\r\n\u2028\u2029]/g, " ") : text, { kind, source: { start: done, length: end - done } });
      done = end;
    };
    for (const { start, length, insertion } of this.#edits.toSorted((a, b) => a.start - b.start || a.length - b.length)) {
      advance("source", start);
      if (insertion) output.write(insertion.code, insertion.around);
      else advance("blank", start + length);
    }
    advance("source", source.length);
    return output;
  }
}
