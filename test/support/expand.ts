// The tests' only calls of the expander. Tests below test/unit get the source's, and the others the
// built one. `configPath` is the tsconfig of a file that is on disk, for the facts about its imports.
import { basename } from "node:path";
import {
  type DeclarationOptions,
  declare,
  expand,
  type ExpandOptions,
} from "@buildwright/expander";
import { openFacts } from "../../packages/hosts/src/shared/facts";

export function expandFile(
  fileName: string,
  text: string,
  options: ExpandOptions = {},
  configPath?: string,
) {
  return expand(fileName, text, options, openFacts(fileName, text, configPath).facts);
}

/** What typegen writes, for a declaration file beside the source file. */
export function declareFile(
  fileName: string,
  text: string,
  options: Partial<DeclarationOptions> = {},
  configPath?: string,
) {
  const moduleSpecifier = `./${basename(fileName).replace(/\.([cm]?)tsx?$/, ".$1js")}`;
  const beside = { moduleSpecifier, rebase: (specifier: string) => specifier, ...options };
  return declare(fileName, text, beside, openFacts(fileName, text, configPath).facts);
}
