import type * as ts from "typescript";

/** Where an import leads. */
export interface Resolution {
  /** Absent when there is no such module, or it has no types. */
  readonly path: string | undefined;
  /** The paths that decided it: each package.json that was read, and all that was not there. */
  readonly consulted: readonly string[];
}

/** A part of TypeScript's `lib` files. */
export interface Library {
  readonly texts: readonly string[];
  /** The globals that it declares. */
  readonly names: readonly string[];
}

export type StandardLibrary = Readonly<Record<"language" | "dom", Library>>;

/** What a host lends: its view of the files and of the project. Paths have forward slashes. */
export interface Workspace {
  readonly options: ts.CompilerOptions;
  read(path: string): string | undefined;
  resolve(specifier: string, importer: string): Resolution;
  /** The project's files that may declare a global, or add to a module from outside. */
  ambientFiles(): readonly string[];
  /** The entries of the packages whose globals the project sees, such as `@types/node`. */
  typePackages(): readonly Resolution[];
  /** The whole compiler, of the version that the expander's parser is cut from. */
  compiler(): typeof ts;
  standardLibrary(): StandardLibrary;
}

/** What the answers so far rest on. */
export interface Basis {
  /** The files that were read, and the paths that were looked for and missed. */
  readonly paths: ReadonlySet<string>;
  /** Whether another ambient file in the project could change an answer. */
  readonly usesAmbientFiles: boolean;
}
