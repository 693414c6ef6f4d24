import { expand, type ExpandOptions } from "@buildwright/expander";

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
