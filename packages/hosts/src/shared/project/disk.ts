import { realpathSync, type Stats, statSync } from "node:fs";

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A file that is written twice within this time may show the same time of change. */
const CLOCK_TICK_MS = 50;

/** Changes with each write of the file, unless it `isFresh`. It is empty where there is no file. */
export function versionOf(stats: Stats | undefined): string {
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

export function isFresh({ ctimeMs }: Stats): boolean {
  return Math.abs(Date.now() - ctimeMs) < CLOCK_TICK_MS;
}

export function isFile(path: string): boolean {
  return statIfPresent(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return statIfPresent(path)?.isDirectory() ?? false;
}

/** The path without links, or as it is if it leads nowhere. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

let caseSensitive: boolean | undefined;

/** Whether file names differ by case, found out as tsc does it. */
export function isCaseSensitive(): boolean {
  caseSensitive ??= process.platform !== "win32" && !isFile(__filename.toUpperCase());
  return caseSensitive;
}
