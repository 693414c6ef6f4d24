import { expansionMap } from "../common/source-maps.js";
import { expandModule, openModule, TYPESCRIPT_FILE } from "../transform/source-module.js";
import { type Output, transpile } from "../transform/transpile.js";
import type { Options } from "./options.js";

/** The TypeScript file behind a module id, unless the id is virtual or asks for the file's text or address. */
export function fileOf(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isCode = !id.startsWith("\0") && !/(?:^|&)(?:raw|url)(?:&|$)/.test(query);
  return isCode && TYPESCRIPT_FILE.test(path) ? path : undefined;
}

/** What a bundler gets in place of a file: JavaScript with `transpile`, else expanded TypeScript, or nothing when it has no builder. */
export function transformFile(
  fileName: string,
  text: string,
  options: Options,
  watch: (file: string) => void,
): Output | undefined {
  const module = openModule(fileName, text, options.tsconfig);
  for (const file of module.config?.configFiles ?? []) watch(file);
  const expansion = expandModule(module);
  if (options.transpile) return transpile(module, expansion, "bundler");
  return (
    expansion && { code: expansion.text, map: expansionMap(fileName, module.source, expansion) }
  );
}
