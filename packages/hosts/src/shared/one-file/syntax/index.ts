import { createRequire } from "node:module";

type Syntax = typeof import("./entry.js");

let loaded: Syntax | undefined;

/** What `entry.ts` exports. It is a bundle of its own, which a start from the cache never loads. */
export function syntax(): Syntax {
  loaded ??= createRequire(__filename)("./module-syntax.cjs") as Syntax;
  return loaded;
}
