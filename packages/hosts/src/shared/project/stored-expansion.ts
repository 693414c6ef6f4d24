// An expansion as a cache holds it.
import type { Expansion, Segment } from "@buildwright/expander";

/** The segments get a line of their own. */
export function serialize({ segments, ...rest }: Expansion): string {
  return `${JSON.stringify(rest)}\n${JSON.stringify(segments)}`;
}

export function deserialize(entry: string): Expansion {
  const divide = entry.indexOf("\n");
  let segments: Segment[] | undefined;
  return {
    ...(JSON.parse(entry.slice(0, divide)) as Omit<Expansion, "segments">),
    // Most of the entry, and needed only for an error or a source map.
    get segments() {
      return (segments ??= JSON.parse(entry.slice(divide)) as Segment[]);
    },
  };
}
