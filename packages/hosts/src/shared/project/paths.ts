import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Whether the path is the folder or lies below it. */
export function isInside(directory: string, path: string): boolean {
  const fromDirectory = relative(directory, path);
  return fromDirectory.split(sep)[0] !== ".." && !isAbsolute(fromDirectory);
}

/** The folder, then each one above it. */
export function ancestors(directory: string): string[] {
  const parent = dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestors(parent)];
}

/** The path of `name` in the folder, or else in the nearest folder above it that has it. */
export function findUp(
  directory: string,
  name: string,
  exists: (path: string) => boolean = existsSync,
): string | undefined {
  return ancestors(resolve(directory))
    .map((folder) => join(folder, name))
    .find((path) => exists(path));
}

/**
 * As tsc and source maps write a path, and as it goes into a file that is shared between systems.
 */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** The same for all spellings of one file's path: with either slash, and in any case that works. */
export function pathKey(path: string): string {
  return IGNORES_CASE ? resolve(path).toLowerCase() : resolve(path);
}

export function isInPackage(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}
