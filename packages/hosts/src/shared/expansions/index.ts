// The one way from a host to the expander. Results are kept in memory and on disk, and are given
// again for as long as the file's text, its options and its dependencies stay the same.
import {
  declare,
  type Declarations,
  expand,
  type Expansion,
  mayUseBuilder,
  type Segment,
} from "@buildwright/expander";
import type { Dependency } from "../facts/index.js";
import { joinEntry, splitEntry } from "../project/cache.js";
import { cacheKey } from "../project/cache-key.js";
import { ResultCache, type Source } from "./result-cache.js";

export { areCurrent, type Dependency, type Unsaved } from "../facts/index.js";
export type { Source };

export interface Expanded {
  /** Absent for a file that is to be left as it is. */
  readonly expansion: Expansion | undefined;
  readonly dependencies: readonly Dependency[];
}

export interface Declared {
  /** Absent for a file without a builder. */
  readonly declarations: Declarations | undefined;
  readonly dependencies: readonly Dependency[];
}

const expansions = new ResultCache<Expansion>("expansions", {
  serialize: ({ segments, ...rest }) => joinEntry(rest, JSON.stringify(segments)),
  deserialize(entry) {
    const [rest, unparsed] = splitEntry<Omit<Expansion, "segments">>(entry);
    let segments: Segment[] | undefined;
    return {
      ...rest,
      // Most of the entry, and needed only for an error or a source map.
      get segments() {
        return (segments ??= JSON.parse(unparsed) as Segment[]);
      },
    };
  },
});
const declarations = new ResultCache<Declarations>("declarations", {
  serialize: JSON.stringify,
  deserialize: JSON.parse,
});

/**
 * Expands a file. Mistakes in it are among the expansion's diagnostics. While nothing has changed,
 * each call gives the same `expansion` object.
 */
export function expandSource(source: Source): Expanded {
  const { fileName, text, options } = source;
  if (!mayUseBuilder(text, options)) return { expansion: undefined, dependencies: [] };
  const { result, dependencies } = expansions.get(source, (facts) =>
    expand(fileName, text, options, facts),
  );
  return { expansion: result, dependencies };
}

const digests = new WeakMap<Expansion, string>();

/**
 * For a tool's cache key, beside the file's text and options. It changes when an edit of another
 * file changes the expansion, and is empty for a file without dependencies.
 */
export function digestOf({ expansion, dependencies }: Expanded): string {
  if (expansion === undefined || dependencies.length === 0) return "";
  if (!digests.has(expansion)) {
    digests.set(expansion, cacheKey(expansion.text, expansion.diagnostics, expansion.warnings));
  }
  return digests.get(expansion)!;
}

/** The dependencies of all these files, each once. */
export function dependenciesOf(files: Iterable<Pick<Expanded, "dependencies">>): Dependency[] {
  const all = [...files].flatMap(({ dependencies }) => dependencies);
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

/** The dependencies of every file that this process has expanded. */
export function dependenciesSoFar(): Dependency[] {
  return dependenciesOf(expansions.entries());
}

/**
 * The types of a file's builders, for a declaration file in the same folder.
 *
 * @param moduleSpecifier how the declaration file imports the source
 */
export function declareSource(source: Source, moduleSpecifier: string): Declared {
  const { fileName, text } = source;
  if (!mayUseBuilder(text, source.options)) return { declarations: undefined, dependencies: [] };
  const options = { ...source.options, moduleSpecifier, rebase: (specifier: string) => specifier };
  const { result, dependencies } = declarations.get({ ...source, options }, (facts) =>
    declare(fileName, text, options, facts),
  );
  return { declarations: result, dependencies };
}
