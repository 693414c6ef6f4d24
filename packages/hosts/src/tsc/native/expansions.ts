import { availableParallelism } from "node:os";
import { expand, type ExpandOptions, type Expansion } from "@buildwright/expander";
import { ExpanderAhead } from "./ahead/index.js";
import { deserialize, serialize } from "../../common/stored-expansion.js";
import { ExpansionCache } from "./expansion-cache.js";
import type { Project } from "./projects.js";

/** Gets each expansion by the quickest way: the cache, another thread, or the expander. */
export class Expansions {
  readonly #cache = new ExpansionCache();
  #ahead: ExpanderAhead | undefined;

  /** For a command line that has not run before, the cache will be of little use. */
  prepareFor(args: readonly string[]): void {
    const isFirst = !this.#cache.noteCommand(args);
    if (isFirst && availableParallelism() > 1) this.#ahead = new ExpanderAhead();
  }

  expect(projects: readonly Project[]): void {
    this.#ahead?.begin(projects);
  }

  get(path: string, source: string, options: ExpandOptions): Expansion | undefined {
    const entry =
      this.#cache.get(path, source, options) ?? this.#ahead?.entryFor(path, source, options);
    if (entry !== undefined) return deserialize(entry);

    const expansion = expand(path, source, options);
    if (expansion) this.#cache.set(path, source, options, serialize(expansion));
    return expansion;
  }

  /** Ends the other thread. */
  settle(): void {
    this.#ahead?.stop();
    this.#ahead = undefined;
  }
}
