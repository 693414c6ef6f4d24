import type { Options as BundlerOptions } from "./bundler-options.cjs";

/** Returns the Rspack plugin that expands `@Builder`. */
declare function buildwright(options?: buildwright.Options): { apply(compiler: unknown): void };

declare namespace buildwright {
  type Options = BundlerOptions;
}

export = buildwright;
