import type { Diagnostic, Expansion, Segment, Span, Waiver } from "../api.js";

/** A compiler diagnostic, in offsets of the expanded text. */
export interface CompilerDiagnostic extends Span {
  readonly code: number;
  /** The whole message, with its chain. */
  readonly message: string;
}

/** Where to show a compiler diagnostic, and the catalogued one that takes its place, if any. */
export interface Placement extends Span {
  readonly replacement?: Diagnostic;
}

/** The compiler's codes for what is declared and never used. */
const UNUSED = new Set([6133, 6138, 6196, 6198, 6199, 6205]);

const end = (span: Span): number => span.start + span.length;
const isCopy = (segment: Segment): boolean =>
  segment.kind !== "member" && segment.kind !== "generated";

const isInPlace = ({ kind }: Segment): boolean => kind === "source" || kind === "blank";

/** `span` is where the diagnostic is in the user's text. */
function waives(waiver: Waiver, { code, message }: CompilerDiagnostic, span: Span): boolean {
  if (waiver.code !== undefined && waiver.code !== code) return false;
  if (span.start < waiver.start || span.start >= end(waiver)) return false;
  return message.includes(waiver.mentions ?? "");
}

/** The last segment that starts at or before the offset. */
function search(
  segments: readonly Segment[],
  side: "source" | "generated",
  offset: number,
): Segment {
  let low = 0;
  for (let high = segments.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (segments[middle]![side].start <= offset) low = middle;
    else high = middle - 1;
  }
  return segments[low]!;
}

/** Translates offsets between the user's text and the expanded text. */
export class Positions {
  readonly #expansion: Expansion;
  readonly #inPlace: readonly Segment[];

  constructor(expansion: Expansion) {
    this.#expansion = expansion;
    this.#inPlace = expansion.segments.filter(isInPlace);
  }

  segmentAt(generated: number): Segment {
    return search(this.#expansion.segments, "generated", generated);
  }

  /**
   * Where text was inserted at the offset, `before` gives the place before the insertion, as a
   * caret after a word needs.
   */
  toGenerated(source: number, side: "before" | "after" = "after"): number {
    const segment = search(this.#inPlace, "source", side === "before" ? source - 1 : source);
    return segment.generated.start + source - segment.source.start;
  }

  toSource(generated: number): number {
    const segment = this.segmentAt(generated);
    const { start, length } = segment.source;
    if (!isCopy(segment)) return start;
    return start + Math.min(generated - segment.generated.start, length);
  }

  spanToSource(span: Span): Span {
    const first = this.segmentAt(span.start);
    if (!isCopy(first)) return first.source;
    const start = this.toSource(span.start);
    if (span.length === 0) return { start, length: 0 };
    let last = this.segmentAt(end(span) - 1);
    if (last !== first && !isInPlace(first)) return { start, length: end(first.source) - start };
    while (last !== first && !isInPlace(last)) last = this.segmentAt(last.generated.start - 1);
    const stop = last.source.start + Math.min(end(span) - last.generated.start, last.source.length);
    return { start, length: stop - start };
  }

  /** Gives nothing for a diagnostic that repeats another or that only the generated code caused. */
  place(diagnostic: CompilerDiagnostic): Placement | undefined {
    const { kind, report } = this.segmentAt(diagnostic.start);
    if (kind === "echo" || (kind !== "source" && UNUSED.has(diagnostic.code))) return undefined;
    if (report) return { start: report.start, length: report.length, replacement: report };
    const span = this.spanToSource(diagnostic);
    const isGenerated = kind === "generated" || kind === "member";
    const isWaived = this.#expansion.waivers
      .filter(({ isForGenerated }) => (isForGenerated ? isGenerated : kind === "source"))
      .some((waiver) => waives(waiver, diagnostic, span));
    return isWaived ? undefined : span;
  }
}
