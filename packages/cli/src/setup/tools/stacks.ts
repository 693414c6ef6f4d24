import type { Tool } from "./tool.js";
import { angular } from "./angular.js";
import { babel } from "./babel.js";
import { bun } from "./bun.js";
import { deno } from "./deno.js";
import { tsdown, tsup } from "./library-bundlers.js";
import { mocha } from "./mocha.js";
import { nest } from "./nest.js";
import { next } from "./next.js";
import { playwright } from "./playwright.js";
import { svelte } from "./svelte.js";
import { swc } from "./swc.js";
import { tsNode } from "./ts-node.js";
import { tsx } from "./tsx.js";
import { vue } from "./vue.js";

/** Frameworks, runtimes and compilers. They claim a call before the tools in `../tools` do. */
export const STACKS: readonly Tool[] = [
  next,
  angular,
  nest,
  vue,
  svelte,
  bun,
  deno,
  tsx,
  tsNode,
  // Before Mocha, which may load TypeScript through it.
  babel,
  mocha,
  playwright,
  swc,
  tsup,
  tsdown,
];
