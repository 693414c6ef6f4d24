import type { Options as BundlerOptions } from "./bundler-options.cjs";

/** Returns the esbuild plugin that expands `@Builder`. */
declare function buildwright(options?: buildwright.Options): {
  name: string;
  setup(build: unknown): Promise<void>;
};

declare namespace buildwright {
  type Options = BundlerOptions;
}

export = buildwright;
