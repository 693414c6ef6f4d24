import { join } from "node:path";
import { cacheKey } from "../../shared/project/cache-key.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";
import { SOURCE_ENDINGS } from "../../shared/one-file/specifiers.js";
import type { LoaderOptions } from "./loader.js";
import type { Options } from "../shared/options.js";

/** The part of a configuration that webpack and Rspack share. */
export interface Configuration {
  readonly module: { rules: unknown[] };
  readonly resolve: { extensions?: string[]; extensionAlias?: Record<string, string | string[]> };
}

/**
 * Runs our loader before and after the user's. Unlike unplugin's loader, its options are plain
 * data, and its `ident`, which is part of each module's key in the persistent caches, changes with
 * them and with the build of Buildwright.
 */
export function addLoaders({ module, resolve }: Configuration, given: Options): void {
  const rule = (stage: LoaderOptions["stage"]): object => {
    const options = { ...given, stage };
    const ident = `buildwright-${cacheKey(options)}`;
    return {
      test: TYPESCRIPT_FILE,
      enforce: stage,
      use: [{ loader: join(__dirname, "loader.cjs"), options, ident }],
    };
  };
  // Loaders run from the last rule to the first.
  module.rules.unshift(rule("post"));
  module.rules.push(rule("pre"));
  resolve.extensions ??= ["...", ".ts", ".tsx"];
  resolve.extensionAlias ??= Object.fromEntries(
    Object.entries(SOURCE_ENDINGS).map(([ending, sources]) => [ending, [ending, ...sources]]),
  );
}
