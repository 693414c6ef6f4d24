import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

/**
 * Writes the hash of all bundles, which is part of every cache key.
 *
 * @returns {void}
 */
export function writeBuildHash() {
  const hash = createHash("sha256");
  const bundles = readdirSync("dist/tools").filter((name) => /\.[cm]?js$/.test(name));
  for (const name of bundles.sort()) hash.update(name).update(readFileSync(`dist/tools/${name}`));
  writeFileSync("dist/tools/build-hash.txt", `${hash.digest("hex")}\n`);
}
