import type { SourceMap } from "../common/source-maps.js";

/** What we use of the options that Jest passes with each file. */
export interface TransformOptions {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
  readonly supportsDynamicImport: boolean;
  readonly transformerConfig?: unknown;
}

export interface Transformed {
  readonly code: string;
  readonly map?: SourceMap | string | null | undefined;
}

export interface Transformer {
  process(text: string, fileName: string, options: TransformOptions): Transformed;
  getCacheKey?(text: string, fileName: string, options: TransformOptions): string;
}
