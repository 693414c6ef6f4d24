import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import { withSlashes } from "../../shared/project/paths.js";
import { fingerprint } from "../../shared/project/settings.js";

/**
 * Added to a .tsbuildinfo file. `--build` goes by file times, so it would not notice that stock tsc
 * wrote the outputs, or that the same source now expands differently.
 */
interface Stamp {
  readonly fingerprint: string;
  /** The hash of each output of an expanded file, by its path from the build info. */
  readonly outputs: Readonly<Record<string, string>>;
}

/** Makes the compiler go through the project again, by content, whatever the file times say. */
const RECHECK = { errors: true };

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

const hashOf = (path: string): string =>
  createHash("sha256")
    .update(readIfPresent(path) ?? "")
    .digest("hex")
    .slice(0, 16);

/** The text to store, once the outputs are written. */
export function stampBuildInfo(
  path: string,
  text: string,
  options: ExpandOptions,
  outputs: readonly string[],
  recheck = false,
): string {
  const nameOf = (output: string): string => withSlashes(relative(dirname(path), output));
  const hashes = outputs.toSorted().map((output) => [nameOf(output), hashOf(output)]);
  const stamp: Stamp = { fingerprint: fingerprint(options), outputs: Object.fromEntries(hashes) };
  return JSON.stringify({ ...JSON.parse(text), ...(recheck && RECHECK), buildwright: stamp });
}

/** The build info for the compiler, or nothing when the project must be built afresh. */
export function trustedBuildInfo(
  path: string,
  text: string | undefined,
  options: ExpandOptions,
  recheck = false,
): string | undefined {
  try {
    const { buildwright, ...info } = JSON.parse(text ?? "{}") as { buildwright?: Stamp };
    if (buildwright?.fingerprint !== fingerprint(options)) return undefined;
    const isIntact = ([output, hash]: [string, string]): boolean =>
      hashOf(resolve(dirname(path), output)) === hash;
    if (!Object.entries(buildwright.outputs).every(isIntact)) return undefined;
    return JSON.stringify({ ...info, ...(recheck && RECHECK) });
  } catch {
    return undefined;
  }
}
