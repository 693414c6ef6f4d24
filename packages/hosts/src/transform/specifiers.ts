import { statSync } from "node:fs";
import { resolve } from "node:path";

/** The sources that an import of a compiled file can mean. */
export const SOURCE_ENDINGS: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function candidates(specifier: string): string[] {
  const ending = /\.[^./]+$/.exec(specifier)?.[0] ?? "";
  const compiled = SOURCE_ENDINGS[ending]?.map(
    (source) => specifier.slice(0, -ending.length) + source,
  );
  return (
    compiled ??
    [".ts", ".tsx", "/index.ts", "/index.tsx"].map((added) => specifier.replace(/\/$/, "") + added)
  );
}

/** `./user.ts` for a relative `./user.js` or `./user` that names no file in the folder but stands for a TypeScript one. */
export function sourceSpecifier(specifier: string, directory: string): string | undefined {
  if (!/^\.\.?(?:\/|$)/.test(specifier) || isFile(resolve(directory, specifier))) return undefined;
  return candidates(specifier).find((candidate) => isFile(resolve(directory, candidate)));
}
