import type { Expansion, Segment } from "@buildwright/expander";
import type { Range } from "../edit/list.js";
import { splice } from "../edit/text-file.js";

/** A text as the expansion of itself. */
export function unchanged(text: string): Expansion {
  const whole = { start: 0, length: text.length };
  const segments: Segment[] = [{ kind: "source", generated: whole, source: whole }];
  return { text, segments, diagnostics: [], warnings: [], waivers: [] };
}

/** The expansion with a stretch of one segment replaced, such as the path in an import. */
export function withReplacement(
  expansion: Expansion,
  { start, end }: Range,
  inserted: string,
): Expansion {
  const growth = inserted.length - (end - start);
  const segments = expansion.segments.flatMap((segment): Segment[] => {
    const { generated, source } = segment;
    if (generated.start >= end) {
      return [{ ...segment, generated: { ...generated, start: generated.start + growth } }];
    }
    const offset = end - generated.start;
    if (offset > generated.length) return [segment];
    const head = { ...segment, generated: { start: generated.start, length: offset + growth } };
    const tail = {
      ...segment,
      generated: { start: end + growth, length: generated.length - offset },
      source:
        segment.kind === "source"
          ? { start: source.start + offset, length: source.length - offset }
          : source,
    };
    return [head, tail];
  });
  return { ...expansion, text: splice(expansion.text, start, inserted, end), segments };
}
