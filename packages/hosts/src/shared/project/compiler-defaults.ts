import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { findUp } from "./paths.js";

const MANIFEST = "typescript/package.json";
const versions = new Map<string, string | undefined>();

function findManifest(directory: string): string | undefined {
  return process.versions.pnp
    ? createRequire(join(directory, "package.json")).resolve(MANIFEST)
    : findUp(directory, join("node_modules", MANIFEST));
}

function readVersion(directory: string): string | undefined {
  try {
    const manifest = findManifest(directory);
    return manifest && JSON.parse(readFileSync(manifest, "utf8")).version;
  } catch {
    return undefined;
  }
}

/** The version of the `typescript` package that the folder sees, if there is one. */
export function typescriptVersion(directory: string): string | undefined {
  if (!versions.has(directory)) versions.set(directory, readVersion(directory));
  return versions.get(directory);
}

/**
 * Whether the compiler has the defaults from before TypeScript 6: ES5, not strict, and no
 * `esModuleInterop`. A project without TypeScript gets today's.
 */
export function hasOldDefaults(version: string | undefined): boolean {
  return version !== undefined && Number.parseInt(version) < 6;
}
