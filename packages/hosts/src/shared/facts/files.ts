// Files as the facts see them: a host's own text where it has one, and else the disk's.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { statIfPresent } from "../project/disk.js";
import { readSource } from "../project/source-text.js";

/** A host's own view of a file, such as an editor's unsaved text. Nothing has the disk read. */
export type Unsaved = (path: string) => string | undefined;

export interface SeenFile {
  readonly text: string;
  readonly hash: string;
}

/** A file that is written twice within this time may show the same time of change. */
const CLOCK_TICK_MS = 50;

const onDisk = new Map<string, { readonly version: string; readonly file: SeenFile }>();
const lent = new Map<string, SeenFile>();

export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 20);
}

function seen(text: string): SeenFile {
  let hash: string | undefined;
  return {
    text,
    get hash() {
      return (hash ??= hashOf(text));
    },
  };
}

function fromDisk(path: string): SeenFile | undefined {
  const stats = statIfPresent(path);
  if (!stats?.isFile()) return undefined;
  const version = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  const known = onDisk.get(path);
  if (known?.version === version) return known.file;
  let file: SeenFile;
  try {
    file = seen(readSource(path));
  } catch {
    // Like tsc, take a file that cannot be read for a missing one.
    return undefined;
  }
  const isSettled = Math.abs(Date.now() - stats.ctimeMs) >= CLOCK_TICK_MS;
  if (isSettled) onDisk.set(path, { version, file });
  return file;
}

export function readFile(name: string, unsaved: Unsaved | undefined): SeenFile | undefined {
  const path = resolve(name);
  const text = unsaved?.(path);
  if (text === undefined) return fromDisk(path);
  if (lent.get(path)?.text !== text) lent.set(path, seen(text));
  return lent.get(path);
}

/** Whether there is a file or a folder. */
export function exists(path: string, unsaved: Unsaved | undefined): boolean {
  return statIfPresent(path) !== undefined || unsaved?.(resolve(path)) !== undefined;
}
