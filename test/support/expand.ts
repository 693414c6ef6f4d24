import { basename } from "node:path";
import {
  type DeclarationOptions,
  declare,
  expand,
  type ExpandOptions,
} from "@buildwright/expander";

/**
 * The tests' one call of `expand`. Tests below test/unit get the source's expander, and the others
 * the built one.
 *
 * @param _configPath the tsconfig of a file that is on disk
 */
export function expandFile(
  fileName: string,
  text: string,
  options: ExpandOptions = {},
  _configPath?: string,
) {
  return expand(fileName, text, options);
}

/** The tests' one call of `declare`, for a declaration file beside the source file. */
export function declareFile(
  fileName: string,
  text: string,
  options: Partial<DeclarationOptions> = {},
  _configPath?: string,
) {
  const moduleSpecifier = `./${basename(fileName).replace(/\.([cm]?)tsx?$/, ".$1js")}`;
  return declare(fileName, text, { moduleSpecifier, rebase: (specifier) => specifier, ...options });
}
