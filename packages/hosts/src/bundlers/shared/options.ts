import { resolve } from "node:path";
import type { Options } from "../../../types/bundler-options.cjs";
import { checkOptions } from "../../shared/one-file/check-options.js";

export type { Options };

export function readOptions(bundler: string, options: Options = {}): Options {
  checkOptions(bundler, options, { tsconfig: ["string"], transpile: ["boolean"] });
  return { ...options, tsconfig: options.tsconfig && resolve(options.tsconfig) };
}
