/** The Babel plugin that expands `@Builder`. List it by name: `plugins: ["buildwright/babel"]`. */
declare function buildwright(
  api: object,
  options: buildwright.Options,
  directory: string,
): { name: string };

declare namespace buildwright {
  interface Options {
    /** The tsconfig for every file, from the folder of Babel's configuration. */
    readonly tsconfig?: string | undefined;
  }
}

export = buildwright;
