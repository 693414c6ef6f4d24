import { pathToFileURL } from "node:url";
import type { Expansion } from "@buildwright/expander";
import { expansionMap } from "../../shared/project/source-maps.js";
import { emitSettings } from "../../shared/one-file/emit-settings.js";
import { keepsSyntax } from "../../shared/one-file/erased.js";
import { withInlineMap } from "../../shared/project/inline-map.js";
import type { SourceModule } from "../../shared/one-file/source-module.js";
import { transpile } from "../../shared/one-file/transpile.js";
import { syntax } from "../../shared/one-file/syntax/index.js";

function erase(module: SourceModule, text: string): string | undefined {
  if (!keepsSyntax(module)) return undefined;
  const { verbatimModuleSyntax = false } = emitSettings(module);
  return syntax().erase(module.fileName, text, verbatimModuleSyntax)?.text;
}

/** Drops the spaces that stand for types at the ends of lines, as Node would go through them. */
function trimErased(erased: string, original: string): string {
  const isOwn = (spaces: string, start: number): boolean => original.startsWith(spaces, start);
  return erased.replace(/(?<! ) +$/gm, (spaces, start) => (isOwn(spaces, start) ? spaces : ""));
}

export function toEsModule(module: SourceModule, expansion: Expansion | undefined): string {
  const { fileName, source } = module;
  const url = pathToFileURL(fileName).href;
  const text = expansion?.text ?? source;
  const erased = erase(module, text);
  if (erased === undefined) return withInlineMap(transpile(module, expansion, "module"), url);
  // Every position is the user's own, so it needs no map.
  if (expansion === undefined) return erased;
  const map = expansionMap(fileName, source, { ...expansion, text: erased });
  return withInlineMap({ code: trimErased(erased, text), map }, url);
}
