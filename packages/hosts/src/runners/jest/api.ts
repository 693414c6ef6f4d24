import type { SourceMap } from "../../shared/project/source-maps.js";

/** What we use of the options that Jest passes with each file. */
export interface TransformOptions {
  readonly config: {
    readonly rootDir: string;
    readonly cacheDirectory: string;
    readonly moduleNameMapper?: readonly (readonly [pattern: string, target: unknown])[];
  };
  readonly configString: string;
  readonly instrument: boolean;
  readonly collectCoverage?: boolean;
  readonly supportsStaticESM: boolean;
  readonly supportsDynamicImport: boolean;
  readonly transformerConfig?: unknown;
}

/** Resolves a path in an option, which may start with `<rootDir>`. */
export function withRootDir(path: string, rootDir: string): string {
  return path.replace("<rootDir>", () => rootDir);
}

export interface Transformed {
  readonly code: string;
  readonly map?: SourceMap | string | null | undefined;
}

export interface Transformer {
  process(text: string, fileName: string, options: TransformOptions): Transformed;
  getCacheKey?(text: string, fileName: string, options: TransformOptions): string;
}
