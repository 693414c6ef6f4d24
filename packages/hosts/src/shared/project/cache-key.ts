import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

let id: string | undefined;

/**
 * Tells this build of Buildwright from every other. The version does not, as users install from
 * git. The build writes a hash of all its bundles; the expander also counts as it is installed,
 * since tools such as patch-package change it there.
 */
function buildId(): string {
  id ??= createHash("sha256")
    .update(readFileSync(join(__dirname, "build-hash.txt")))
    .update(readFileSync(join(__dirname, "expander.cjs")))
    .digest("hex");
  return id;
}

export function hashOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

/** A name for values that JSON can hold, which is another in each build of Buildwright. */
export function cacheKey(...inputs: unknown[]): string {
  return hashOf(JSON.stringify([buildId(), inputs]));
}
