import type { Options as BundlerOptions } from "./bundler-options.cjs";

/** Returns the plugin for tsup's `esbuildPlugins`. It puts builders in the declarations too. */
declare function buildwright(options?: buildwright.Options): {
  name: string;
  setup(build: unknown): Promise<void>;
};

declare namespace buildwright {
  type Options = BundlerOptions;
}

export = buildwright;
