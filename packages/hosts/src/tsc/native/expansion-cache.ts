import type { ExpandOptions } from "@buildwright/expander";
import { type DiskCache, projectCache } from "../../common/cache.js";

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
