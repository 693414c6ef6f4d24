import { expand, type ExpandOptions, type Expansion } from "@buildwright/expander";
import { type DiskCache, projectCache } from "../../../shared/project/cache.js";
import { deserialize, serialize } from "../../../shared/project/stored-expansion.js";

/** The entry of a file that only looks as if it had a builder. */
const NOTHING_TO_EXPAND = "";

/**
 * Keeps the latest expansion of each file. The native compiler waits for every expansion before it
 * checks anything, and is fast enough for that to show.
 */
export class Expansions {
  readonly #cache: DiskCache = projectCache("tsc", process.cwd());

  get(path: string, source: string, options: ExpandOptions): Expansion | undefined {
    const inputs = [options, source];
    const entry = this.#cache.get(path, inputs);
    if (entry === NOTHING_TO_EXPAND) return undefined;
    if (entry !== undefined) return deserialize(entry);

    const expansion = expand(path, source, options);
    this.#cache.set(path, inputs, expansion ? serialize(expansion) : NOTHING_TO_EXPAND);
    return expansion;
  }
}
