import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { displayPath, writeWhole } from "@buildwright/hosts/project";

export interface FileContent {
  readonly path: string;
  readonly bytes: Buffer;
}

interface Undo {
  readonly path: string;
  run(): void;
}

function write({ path, bytes }: FileContent, undos: Undo[]): void {
  if (existsSync(path)) {
    const original = readFileSync(path);
    writeWhole(path, bytes);
    undos.push({ path, run: () => writeWhole(path, original) });
    return;
  }
  const created = mkdirSync(dirname(path), { recursive: true }) ?? path;
  undos.push({ path, run: () => rmSync(created, { recursive: true, force: true }) });
  writeWhole(path, bytes);
}

/** Gives the files that could not be put back. */
function undoAll(undos: readonly Undo[]): string[] {
  return undos.toReversed().flatMap(({ path, run }) => {
    try {
      run();
      return [];
    } catch {
      return [displayPath(path)];
    }
  });
}

/** Writes every file, or else leaves each as it was and throws. */
export function writeAll(files: readonly FileContent[]): void {
  const undos: Undo[] = [];
  const attempt = (path: string, action: () => void): void => {
    try {
      action();
    } catch (cause) {
      const stuck = undoAll(undos);
      const outcome =
        stuck.length === 0 ? "No file was changed." : `Could not restore ${stuck.join(", ")}.`;
      const reason = (cause as Error).message;
      throw new Error(`Could not write ${displayPath(path)} (${reason}). ${outcome}`, { cause });
    }
  };
  // A read-only file stops it before any other is touched.
  for (const { path } of files) {
    if (existsSync(path)) attempt(path, () => closeSync(openSync(path, "r+")));
  }
  // With a listener, Ctrl+C cannot end the process between two files.
  const ignore = (): void => {};
  process.on("SIGINT", ignore);
  try {
    for (const file of files) attempt(file.path, () => write(file, undos));
  } finally {
    process.off("SIGINT", ignore);
  }
}
