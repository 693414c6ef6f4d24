import { dirname, isAbsolute, relative, sep } from "node:path";

/** Whether the path is the folder or lies below it. */
export function isInside(directory: string, path: string): boolean {
  const fromDirectory = relative(directory, path);
  return fromDirectory.split(sep)[0] !== ".." && !isAbsolute(fromDirectory);
}

/** The folder, then each one above it. */
export function ancestors(directory: string): string[] {
  return directory === dirname(directory)
    ? [directory]
    : [directory, ...ancestors(dirname(directory))];
}
