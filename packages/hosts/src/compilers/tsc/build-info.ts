// `--build` goes by the times of a project's own files. It would not notice that stock tsc wrote
// the outputs, or that the same source now expands differently. So we add a stamp to each
// .tsbuildinfo file, and check the stamp before the compiler gets to read that file.
import { dirname, relative, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import { areCurrent, type Dependency } from "../../shared/expansions/index.js";
import { hashOf } from "../../shared/project/cache-key.js";
import { withSlashes } from "../../shared/project/paths.js";
import { fingerprint } from "../../shared/project/settings.js";
import { readIfPresent } from "../../shared/project/source-text.js";

/** Its paths start from the build info's folder, so that a project can be moved. */
interface Stamp {
  readonly fingerprint: string;
  /** The hash of each output of an expanded file. */
  readonly outputs: Readonly<Record<string, string>>;
  readonly dependencies: readonly Dependency[];
}

/** What a build made of a project's annotated files. */
export interface Built {
  readonly options: ExpandOptions;
  readonly outputs: readonly string[];
  readonly dependencies: readonly Dependency[];
  /** Whether the next build must compile the project even if nothing has changed. */
  readonly mustRecheck?: boolean;
}

export interface TrustedBuildInfo {
  /** For the compiler. */
  readonly text: string;
  readonly dependencies: readonly Dependency[];
}

/** Makes the compiler go through the project again, by content, whatever the file times say. */
const RECHECK = { errors: true };

const hashOfFile = (path: string): string => hashOf(readIfPresent(path) ?? "");

/** The text to store, once the outputs are written. */
export function stampBuildInfo(path: string, text: string, built: Built): string {
  const nameOf = (file: string): string => withSlashes(relative(dirname(path), file));
  const hashes = built.outputs.toSorted().map((output) => [nameOf(output), hashOfFile(output)]);
  const stamp: Stamp = {
    fingerprint: fingerprint(built.options),
    outputs: Object.fromEntries(hashes),
    dependencies: built.dependencies.map((each) => ({ ...each, path: nameOf(each.path) })),
  };
  const recheck = built.mustRecheck && RECHECK;
  return JSON.stringify({ ...JSON.parse(text), ...recheck, buildwright: stamp });
}

/**
 * Gives nothing when the project must be built afresh.
 *
 * @param byContent whether the compiler is to distrust file times even if the stamp holds
 * @param noCheck the project's option, under which the compiler ignores a request to recheck
 */
export function trustedBuildInfo(
  path: string,
  text: string | undefined,
  options: ExpandOptions,
  { byContent = false, noCheck = false },
): TrustedBuildInfo | undefined {
  const pathOf = (name: string): string => resolve(dirname(path), name);
  try {
    const { buildwright: stamp, ...info } = JSON.parse(text ?? "{}") as { buildwright?: Stamp };
    if (stamp?.fingerprint !== fingerprint(options)) return undefined;
    const outputs = Object.entries(stamp.outputs);
    if (outputs.some(([name, hash]) => hashOfFile(pathOf(name)) !== hash)) return undefined;

    const dependencies = stamp.dependencies.map((each) => ({ ...each, path: pathOf(each.path) }));
    const isStale = !areCurrent(dependencies);
    if (isStale && noCheck) return undefined;
    const recheck = (byContent || isStale) && RECHECK;
    return { text: JSON.stringify({ ...info, ...recheck }), dependencies };
  } catch {
    return undefined;
  }
}
