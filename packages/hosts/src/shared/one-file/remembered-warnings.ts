import { type Expansion, mayUseBuilder } from "@buildwright/expander";
import type { DiskCache } from "../project/cache.js";
import { fingerprint } from "../project/settings.js";
import { expandModule, SourceError, type SourceModule } from "./source-module.js";
import { warningLines } from "./warnings.js";

/**
 * Knows a file's warnings when a tool asks for its cache key, which is all that it asks on a
 * hit. On a miss it wants the expansion next, so the latest one is kept.
 */
export class RememberedWarnings {
  readonly #cache: DiskCache;
  #latest: { readonly key: string; readonly expansion: Expansion | undefined } | undefined;

  constructor(cache: DiskCache) {
    this.#cache = cache;
  }

  /** None for a file with a mistake, which its transform reports. */
  linesOf(module: SourceModule): string[] {
    if (!mayUseBuilder(module.source, module.expandOptions)) return [];
    const key = keyOf(module);
    const stored = this.#cache.get(module.fileName, key);
    if (stored !== undefined) return warningLines(module, { warnings: JSON.parse(stored) });
    try {
      const expansion = this.expand(module);
      this.#cache.set(module.fileName, key, JSON.stringify(expansion?.warnings ?? []));
      return warningLines(module, expansion);
    } catch (error) {
      if (error instanceof SourceError) return [];
      throw error;
    }
  }

  expand(module: SourceModule): Expansion | undefined {
    const key = keyOf(module);
    if (this.#latest?.key !== key) this.#latest = { key, expansion: expandModule(module) };
    return this.#latest.expansion;
  }
}

function keyOf({ fileName, source, expandOptions }: SourceModule): string {
  return [fingerprint(expandOptions), expandOptions.projectDirectory, fileName, source].join("\0");
}
