import { createHash } from "node:crypto";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expand, type ExpandOptions, type Expansion, type Segment } from "@buildwright/expander";
import { findUp } from "../../common/paths.js";
import { fingerprint } from "../../common/settings.js";
import { readIfPresent } from "../build-info.js";

const hash = (...parts: unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);

/** An entry has three lines. The last, its key, shows that it was written whole. */
function serialize({ segments, ...rest }: Expansion, key: string): string {
  return [JSON.stringify(rest), JSON.stringify(segments), key].join("\n");
}

function deserialize(entry: string | undefined, key: string): Expansion | undefined {
  const [rest = "", encoded = "", storedKey] = entry?.split("\n") ?? [];
  if (storedKey !== key) return undefined;
  let segments: Segment[] | undefined;
  return {
    ...(JSON.parse(rest) as Omit<Expansion, "segments">),
    // Most of the entry, and needed only for an error or a source map.
    get segments() {
      return (segments ??= JSON.parse(encoded) as Segment[]);
    },
  };
}

function store(path: string, entry: string): void {
  // Another build may be writing the same entry.
  const draft = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, entry);
    renameSync(draft, path);
  } catch {
    // Where node_modules is read-only, builds do without.
  }
}

/**
 * Keeps the latest expansion of each file in node_modules/.cache. The native compiler waits for every expansion
 * before it checks anything, and is fast enough for that to show.
 */
export class ExpansionCache {
  readonly #directory: string | undefined;

  constructor(from: string) {
    const packages = findUp(from, "node_modules");
    this.#directory = packages && join(packages, ".cache", "buildwright", "tsc");
  }

  expand(path: string, source: string, options: ExpandOptions): Expansion | undefined {
    if (this.#directory === undefined) return expand(path, source, options);
    const entryPath = join(this.#directory, hash(path));
    const key = hash(fingerprint(options), options.projectDirectory, source);
    const stored = deserialize(readIfPresent(entryPath), key);
    if (stored) return stored;

    const expansion = expand(path, source, options);
    if (expansion) store(entryPath, serialize(expansion, key));
    return expansion;
  }
}
