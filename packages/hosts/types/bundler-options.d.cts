export interface Options {
  /** The tsconfig for every file. By default each file has the nearest one that includes it. */
  readonly tsconfig?: string | undefined;
  /**
   * Whether Buildwright also compiles TypeScript to JavaScript, as the tsconfig says.
   * By default it does so only when the bundler has nothing else that can.
   */
  readonly transpile?: boolean | undefined;
}
