import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  existsSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";

/** What the system answers when the file may be written but not replaced by another. */
const CANNOT_REPLACE = new Set(["EACCES", "EPERM", "EBUSY", "EROFS", "EXDEV"]);

/** The file that a write to the path reaches. The last link may lead to one that is not there. */
function targetOf(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

function create(path: string, bytes: Uint8Array): void {
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}

/** Writes a draft beside the file, and gives it the file's name in one step. */
function replace(path: string, bytes: Uint8Array, old: Stats | undefined): void {
  const draft = join(dirname(path), `.buildwright-${randomUUID()}`);
  try {
    writeFileSync(draft, bytes, { flag: "wx", mode: old?.mode });
    if (old) {
      const { uid, gid } = statSync(draft);
      if (uid !== old.uid || gid !== old.gid) chownSync(draft, old.uid, old.gid);
      // The umask has taken bits from the mode that the draft was made with.
      chmodSync(draft, old.mode);
    }
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/**
 * Writes into the file itself, and puts the old content back if that fails. The file is not
 * emptied first, so a full disk still has room for what it held.
 */
function overwrite(path: string, bytes: Uint8Array): void {
  const old = readFileSync(path);
  const file = openSync(path, "r+");
  let reached = 0;
  try {
    while (reached < bytes.length) {
      reached += writeSync(file, bytes, reached, bytes.length - reached, reached);
    }
    ftruncateSync(file, bytes.length);
  } catch (error) {
    writeSync(file, old, 0, Math.min(reached, old.length), 0);
    ftruncateSync(file, old.length);
    throw error;
  } finally {
    closeSync(file);
  }
}

/**
 * Writes a file, and makes its folder. If it throws, the file is as it was. The file keeps its mode,
 * its owner and its links, both symbolic and hard, and one that is read-only is refused.
 *
 * @param inPlace for a compiler's output. On Linux, `node --watch` loses sight of a file that is
 * replaced. A file that is written in place is not safe from a process that is killed midway.
 */
export function writeWhole(
  path: string,
  content: string | Uint8Array,
  { inPlace = false } = {},
): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  // This also throws on a circle of links, which `targetOf` would follow for ever.
  const old = statSync(path, { throwIfNoEntry: false });
  const target = targetOf(path);
  if (old === undefined) {
    if (!existsSync(dirname(target))) mkdirSync(dirname(target), { recursive: true });
    return inPlace ? create(target, bytes) : replace(target, bytes, undefined);
  }
  // A device or a pipe has no content to lose, and a folder gives the system's own error.
  if (!old.isFile()) return writeFileSync(path, bytes);

  accessSync(target, constants.W_OK);
  // A replaced file would part from its other names.
  if (inPlace || old.nlink > 1) return overwrite(target, bytes);
  try {
    replace(target, bytes, old);
  } catch (error) {
    if (!CANNOT_REPLACE.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
    overwrite(target, bytes);
  }
}
