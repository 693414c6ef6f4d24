// Files as the facts see them: a host's own text where it has one, and else the disk's.
import { resolve } from "node:path";
import { hashOf } from "../project/cache-key.js";
import { isFresh, statIfPresent, versionOf } from "../project/disk.js";
import { readIfPresent } from "../project/source-text.js";

/** A host's own view of a file, such as an editor's unsaved text. Without one, the disk is read. */
export type Unsaved = (path: string) => string | undefined;

export interface SeenFile {
  readonly text: string;
  readonly hash: string;
}

const onDisk = new Map<string, { readonly version: string; readonly file: SeenFile }>();
const lent = new Map<string, SeenFile>();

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
  const version = versionOf(stats);
  const known = onDisk.get(path);
  if (known?.version === version) return known.file;
  const text = readIfPresent(path);
  const file = text === undefined ? undefined : seen(text);
  if (file && !isFresh(stats)) onDisk.set(path, { version, file });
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
