import type * as ts from "typescript";
import type { Report } from "../catalogue/index.js";
import type { Use } from "../model/file.js";
import type { Lookups } from "../model/lookups.js";
import type { Options } from "../model/options.js";

export interface ReadContext extends Lookups {
  readonly report: Report;
  readonly defaults: Partial<Options>;
  /** Hands out a node's decorators, once. Those that nobody takes are reported as misplaced. */
  readonly take: (node: ts.Node, wanted: (use: Use) => boolean) => Use[];
}
