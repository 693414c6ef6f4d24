import type { Options as BundlerOptions } from "./bundler-options.cjs";

/** Returns the Rollup plugin that expands `@Builder`. */
declare function buildwright(options?: buildwright.Options): { name: string };

declare namespace buildwright {
  type Options = BundlerOptions;
}

export = buildwright;
