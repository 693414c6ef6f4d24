import type { Expansion } from "@buildwright/expander";
import type { Watch } from "../expansions/watching.js";
import {
  couldHaveBuilder,
  expandModule,
  openModule,
  type SourceModule,
  TYPESCRIPT_FILE,
} from "./source-module.js";
import { printWarnings, warningLines } from "./warnings.js";

/** A file with a builder, for a tool that compiles the expanded text itself. */
export interface ExpandedFile {
  readonly module: SourceModule;
  readonly expansion: Expansion;
}

/** Gives nothing for a file without a builder. Prints warnings, and throws on mistakes. */
export function expandFile(
  fileName: string,
  text: string,
  { tsconfig, watch }: { tsconfig?: string | undefined; watch?: Watch | undefined } = {},
): ExpandedFile | undefined {
  if (!TYPESCRIPT_FILE.test(fileName) || !couldHaveBuilder(fileName, text)) return undefined;
  const module = openModule(fileName, text, tsconfig);
  const expansion = expandModule(module, watch);
  if (expansion === undefined) return undefined;
  printWarnings(warningLines(module, expansion));
  return { module, expansion };
}
