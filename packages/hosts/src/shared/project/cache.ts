import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { cacheKey, hashOf } from "./cache-key.js";
import { findUp } from "./paths.js";

const MAX_BYTES = 128 * 1024 * 1024;
/** What a file takes on disk however short it is. It also bounds the number of entries. */
const BLOCK_BYTES = 4096;
/** The part of the limit that a sweep leaves free, and that a process writes until its next. */
const HEADROOM = 0.25;
const ENTRY_NAME = /^[0-9a-f]{32}(?:\.[0-9a-f-]{36})?$/;

/** The end of an entry, which shows what it was made from and that it was written whole. */
function seal(inputs: unknown, text: string): string {
  return `\n${cacheKey(inputs)} ${text.length}`;
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // Windows refuses while another process reads the file. A later sweep gets it.
  }
}

/**
 * Texts that are kept between runs, one for each slot, such as a file's path. A text is given back
 * only for the same inputs and the same build of Buildwright. Processes can share the folder, and
 * no method fails: what cannot be read or written is a miss.
 */
export class DiskCache {
  readonly #directory: string | undefined;
  readonly #maxBytes: number;
  #bytesUntilSweep = 0;
  #isWritable = true;

  /** Without a folder it keeps nothing. */
  constructor(directory: string | undefined, maxBytes: number = MAX_BYTES) {
    this.#directory = directory;
    this.#maxBytes = maxBytes;
  }

  /** @param inputs all that the text depends on, as values that JSON can hold */
  get(slot: string, inputs: unknown): string | undefined {
    if (this.#directory === undefined) return undefined;
    let entry: string;
    try {
      entry = readFileSync(this.#pathOf(slot), "utf8");
    } catch {
      return undefined;
    }
    const text = entry.slice(0, entry.lastIndexOf("\n"));
    return entry.slice(text.length) === seal(inputs, text) ? text : undefined;
  }

  set(slot: string, inputs: unknown, text: string): void {
    if (this.#directory === undefined || !this.#isWritable) return;
    const path = this.#pathOf(slot);
    // Another process or thread may be reading or writing the same entry.
    const draft = `${path}.${randomUUID()}`;
    try {
      if (this.#bytesUntilSweep <= 0) this.#sweep(this.#directory);
      this.#bytesUntilSweep -= Math.max(Buffer.byteLength(text), BLOCK_BYTES);
      writeFileSync(draft, text + seal(inputs, text));
      renameSync(draft, path);
    } catch (error) {
      remove(draft);
      const { code } = error as NodeJS.ErrnoException;
      this.#isWritable = code !== "EROFS" && code !== "EACCES";
      // The folder was deleted, and the next sweep makes it again.
      if (code === "ENOENT") this.#bytesUntilSweep = 0;
    }
  }

  #pathOf(slot: string): string {
    return join(this.#directory!, hashOf(slot));
  }

  /** Makes room by removing the entries that were used longest ago. */
  #sweep(directory: string): void {
    mkdirSync(directory, { recursive: true });
    const entries = readdirSync(directory)
      .filter((name) => ENTRY_NAME.test(name))
      .flatMap((name) => {
        const path = join(directory, name);
        const stats = statSync(path, { throwIfNoEntry: false });
        if (stats === undefined) return [];
        const usedAt = Math.max(stats.atimeMs, stats.mtimeMs);
        return { path, usedAt, bytes: Math.max(stats.size, BLOCK_BYTES) };
      });
    let room = this.#maxBytes * (1 - HEADROOM);
    for (const { path, bytes } of entries.sort((a, b) => b.usedAt - a.usedAt)) {
      room -= bytes;
      if (room < 0) remove(path);
    }
    this.#bytesUntilSweep = this.#maxBytes * HEADROOM;
  }
}

/** The folder that holds all our caches. There is none when caching is off. */
function cacheRoot(from: string): string | undefined {
  const chosen = process.env.BUILDWRIGHT_CACHE;
  if (chosen) return chosen === "off" ? undefined : resolve(chosen);
  const packages = findUp(from, "node_modules");
  if (packages !== undefined) return join(packages, ".cache", "buildwright");
  // Under Yarn Plug'n'Play tools make the folder for their caches alone.
  const manifest = findUp(from, ".pnp.cjs");
  return manifest && join(dirname(manifest), "node_modules", ".cache", "buildwright");
}

const opened = new Map<string, DiskCache>();

/** The cache of this name in the node_modules nearest to `from`, or where `BUILDWRIGHT_CACHE` says. */
export function projectCache(name: string, from: string): DiskCache {
  const key = `${name} ${from}`;
  if (!opened.has(key)) {
    const root = cacheRoot(from);
    opened.set(key, new DiskCache(root && join(root, name)));
  }
  return opened.get(key)!;
}

/** An entry of two parts. The text stays as it is, which spares escaping it and parsing it again. */
export function joinEntry(data: unknown, text: string): string {
  return `${JSON.stringify(data)}\n${text}`;
}

export function splitEntry<Data>(entry: string): [data: Data, text: string] {
  const lineEnd = entry.indexOf("\n");
  return [JSON.parse(entry.slice(0, lineEnd)), entry.slice(lineEnd + 1)];
}
