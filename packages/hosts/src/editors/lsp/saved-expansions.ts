import { dirname } from "node:path";
import type { ExpandOptions, Expansion } from "@buildwright/expander";
import { type DiskCache, projectCache } from "../../shared/project/cache.js";
import { deserialize, serialize } from "../../shared/project/stored-expansion.js";
import { expandForEditor } from "../shared/script.js";

/** Entries are written once the answers that waited for the expansions have gone out. */
const WRITE_DELAY_MS = 1000;

/** Keeps the expansions of files on disk between runs: the first answer waits for all of them. */
export class SavedExpansions {
  readonly #caches = new Map<string, DiskCache>();
  readonly #writes: (() => void)[] = [];

  expand(path: string, text: string, options: ExpandOptions): Expansion | undefined {
    const cache = this.#cacheFor(options.projectDirectory ?? dirname(path));
    const entry = cache.get(path, [options, text]);
    if (entry !== undefined) return deserialize(entry);

    const expansion = expandForEditor(path, text, options);
    if (!expansion) return undefined;
    if (this.#writes.length === 0) setTimeout(() => this.#writeNext(), WRITE_DELAY_MS);
    this.#writes.push(() => cache.set(path, [options, text], serialize(expansion)));
    return expansion;
  }

  /** One at a time, so that requests get in between. */
  #writeNext(): void {
    this.#writes.shift()?.();
    if (this.#writes.length > 0) setImmediate(() => this.#writeNext());
  }

  #cacheFor(folder: string): DiskCache {
    if (!this.#caches.has(folder)) this.#caches.set(folder, projectCache("lsp", folder));
    return this.#caches.get(folder)!;
  }
}
