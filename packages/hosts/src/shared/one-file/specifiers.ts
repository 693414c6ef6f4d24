import { resolve } from "node:path";
import { isFile } from "../project/disk.js";

/** The sources that an import of a compiled file can mean. */
export const SOURCE_ENDINGS: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

const COMPLETIONS = [".ts", ".tsx", "/index.ts", "/index.tsx"];

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[\\/]|$)/.test(specifier);
}

function candidates(specifier: string): string[] {
  const ending = /\.[^./\\]+$/.exec(specifier)?.[0] ?? "";
  const sources = SOURCE_ENDINGS[ending];
  if (sources) return sources.map((source) => specifier.slice(0, -ending.length) + source);
  const stem = specifier.replace(/\/$/, "");
  const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  const completions = COMPLETIONS.filter((added) => !isFolder || added.startsWith("/"));
  return completions.map((added) => stem + added);
}

/**
 * `./user.ts` for a relative `./user.js` or `./user` that names no file in the folder but stands
 * for a TypeScript one.
 */
export function sourceSpecifier(specifier: string, directory: string): string | undefined {
  if (!isRelative(specifier) || isFile(resolve(directory, specifier))) return undefined;
  return candidates(specifier).find((candidate) => isFile(resolve(directory, candidate)));
}
