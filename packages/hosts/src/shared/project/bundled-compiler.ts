import { createRequire } from "node:module";
import type ts from "typescript";

export type Compiler = typeof ts;

let loaded: Compiler | undefined;

/**
 * The copy of TypeScript 6 that the build bundles, loaded on first use. The user's own may be
 * TypeScript 7, which has no JavaScript API, and only tsc's emitter has both decorator modes with
 * their metadata.
 */
export function bundledCompiler(): Compiler {
  loaded ??= createRequire(__filename)("./transpiler.cjs") as Compiler;
  return loaded;
}
