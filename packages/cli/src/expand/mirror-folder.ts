import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { ancestors, displayPath, isInside, withSlashes } from "@buildwright/hosts/project";
import { isFile, readText } from "../edit/text-file.js";
import { writeAll } from "../edit/write-all.js";
import type { Mirror } from "./mirror.js";

/** Lists what `expand` wrote into the folder, so that a later run replaces and removes only that. */
const RECORD_FILE = ".buildwright-mirror.json";

/** For each written file, its source and the hash of its content. Paths start at the mirror. */
type Written = Record<string, { readonly origin: string; readonly hash: string }>;

const hashOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("base64url");

/** A damaged record counts as none, so that every file in the folder is taken for the user's. */
function readRecord(out: string): Written {
  try {
    const entries = Object.entries(
      JSON.parse(readFileSync(join(out, RECORD_FILE), "utf8")) as Written,
    );
    return Object.fromEntries(
      entries.filter(
        ([name, { origin }]) => isInside(out, resolve(out, name)) && typeof origin === "string",
      ),
    );
  } catch {
    return {};
  }
}

function removeWithEmptyFolders(out: string, path: string): void {
  rmSync(path);
  for (const folder of ancestors(dirname(path))) {
    if (folder === out || readdirSync(folder).length > 0) return;
    rmdirSync(folder);
  }
}

/**
 * Brings the folder up to date. A file in it that differs from what `expand` last wrote there is the
 * user's: it is never removed, and is replaced only with `force`. Gives how many files were removed.
 */
export function updateMirror(out: string, { sources, files }: Mirror, force: boolean): number {
  const record = readRecord(out);
  const nameOf = (path: string): string => withSlashes(relative(out, path));
  const sourcePaths = new Set(sources.map(({ path }) => realpathSync(path)));
  const isOurs = (path: string): boolean =>
    isFile(path) &&
    !sourcePaths.has(realpathSync(path)) &&
    hashOf(readFileSync(path)) === record[nameOf(path)]?.hash;

  const changed = files.filter(({ path, bytes }) => {
    if (!existsSync(path)) return true;
    if (sourcePaths.has(realpathSync(path))) {
      throw new Error(
        `${displayPath(path)} is one of the sources, so nothing was written. Choose another --out, or use --in-place to replace them.`,
      );
    }
    if (readFileSync(path).equals(bytes)) return false;
    if (force || isOurs(path)) return true;
    throw new Error(
      `${displayPath(path)} exists with other content, so nothing was written. Choose another --out, or add --force to overwrite it.`,
    );
  });

  // What other runs wrote here from other sources stays while those sources exist.
  const origins = new Set(files.map(({ origin }) => origin));
  const wanted = new Set(files.map(({ path }) => nameOf(path)));
  const stale = Object.keys(record).filter((name) => {
    const origin = resolve(out, record[name]!.origin);
    return !wanted.has(name) && (origins.has(origin) || !existsSync(origin));
  });
  const removed = stale.map((name) => resolve(out, name)).filter(isOurs);

  const updated = Object.fromEntries([
    ...Object.entries(record).filter(([name]) => !stale.includes(name)),
    ...files.map(({ path, origin, bytes }) => [
      nameOf(path),
      { origin: nameOf(origin), hash: hashOf(bytes) },
    ]),
  ]);
  const recordFile = {
    path: join(out, RECORD_FILE),
    bytes: Buffer.from(`${JSON.stringify(updated, null, 2)}\n`),
  };
  const isRecorded = readText(recordFile.path) === recordFile.bytes.toString();
  writeAll(isRecorded ? changed : [...changed, recordFile]);
  for (const path of removed) removeWithEmptyFolders(out, path);
  return removed.length;
}
