import { resolve } from "node:path";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its ESM build needs import.meta.url, which a CommonJS bundle lacks
const { globSync, isDynamicPattern } = require("tinyglobby") as typeof import("tinyglobby");

export const isGlob: (pattern: string) => boolean = isDynamicPattern;

/** The files that match, outside node_modules, as sorted absolute paths. */
export function glob(directory: string, pattern: string): string[] {
  const files = globSync(pattern, {
    cwd: directory,
    ignore: "**/node_modules/**",
    expandDirectories: false,
  });
  return files.map((file) => resolve(directory, file)).sort();
}
