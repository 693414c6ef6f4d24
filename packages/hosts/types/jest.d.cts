export interface Options {
  /** The tsconfig for every file, from Jest's `rootDir`. By default each file has the nearest one that includes it. */
  readonly tsconfig?: string | undefined;
  /** Your own transformer, such as `"@swc/jest"` or `["ts-jest", { ... }]`, to compile the expanded text. */
  readonly transformer?: string | readonly [name: string, options?: object] | undefined;
}

/** Called by Jest with the options beside `"buildwright/jest"` in `transform`. */
export declare function createTransformer(options?: Options): object;

/** Called by Jest when `dependencyExtractor` is `"buildwright/jest"`, so that `--watch` follows imported types. */
export declare function extract(
  code: string,
  fileName: string,
  defaultExtract: (code: string) => Set<string>,
): Set<string>;
