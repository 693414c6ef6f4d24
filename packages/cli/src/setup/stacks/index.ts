import type { Tool } from "../tool.js";

/** Frameworks, runtimes and compilers. They claim a call before the tools in `../tools` do. */
export const STACKS: readonly Tool[] = [];
