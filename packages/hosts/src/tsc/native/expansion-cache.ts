import type { ExpandOptions, Expansion, Segment } from "@buildwright/expander";
import { type DiskCache, projectCache } from "../../common/cache.js";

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

/**
 * Keeps the latest expansion of each file. The native compiler waits for every expansion before it
 * checks anything, and is fast enough for that to show.
 */
export class ExpansionCache {
  readonly #disk: DiskCache = projectCache("tsc", process.cwd());

  get(path: string, source: string, options: ExpandOptions): string | undefined {
    return this.#disk.get(path, [options, source]);
  }

  set(path: string, source: string, options: ExpandOptions, entry: string): void {
    this.#disk.set(path, [options, source], entry);
  }

  /** Whether this build of Buildwright has had the command line before, which it now has. */
  noteCommand(args: readonly string[]): boolean {
    const slot = JSON.stringify([process.cwd(), args]);
    const isKnown = this.#disk.get(slot, []) !== undefined;
    if (!isKnown) this.#disk.set(slot, [], "");
    return isKnown;
  }
}
