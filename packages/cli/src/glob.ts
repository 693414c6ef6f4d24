import { relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { pendingFiles } from "./edit/dry-run.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its ESM build needs import.meta.url, which a CommonJS bundle lacks
const { globSync, isDynamicPattern } = require("tinyglobby") as typeof import("tinyglobby");

export const isGlob: (pattern: string) => boolean = isDynamicPattern;

/** The files that match, outside node_modules, as sorted absolute paths. */
export function glob(directory: string, pattern: string | readonly string[]): string[] {
  const patterns = [pattern].flat();
  const onDisk = globSync(patterns, {
    cwd: directory,
    ignore: "**/node_modules/**",
    expandDirectories: false,
  });
  const files = new Set(onDisk.map((file) => resolve(directory, file)));
  const matches = picomatch(patterns.filter((text) => !text.startsWith("!")));
  for (const [file, content] of pendingFiles() ?? []) {
    if (content === null) files.delete(file);
    else if (matches(relative(directory, file).replaceAll(sep, "/"))) files.add(file);
  }
  return [...files].sort();
}

/** Whether any file matches, a hidden one or one in a hidden folder included. */
export function hasMatch(directory: string, pattern: readonly string[]): boolean {
  const ignore = ["**/node_modules/**", ".git/**", ".yarn/**"];
  return globSync(pattern, { cwd: directory, ignore, dot: true }).length > 0;
}

/** The folders that match, outside node_modules. */
export function globFolders(directory: string, patterns: readonly string[]): string[] {
  const folders = globSync(patterns, {
    cwd: directory,
    ignore: "**/node_modules/**",
    expandDirectories: false,
    onlyDirectories: true,
  });
  return folders.map((folder) => resolve(directory, folder)).sort();
}
