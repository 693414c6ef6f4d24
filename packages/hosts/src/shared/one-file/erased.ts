// Most files need only lose their types, which takes far less time than compiling them.
import { type Expansion, Positions } from "@buildwright/expander";
import { tokenMap } from "../project/source-maps.js";
import { emitSettings } from "./emit-settings.js";
import type { SourceModule } from "./source-module.js";
import type { Replacement } from "./syntax/common-js.js";
import { syntax } from "./syntax/index.js";
import type { Output } from "./transpile.js";

const BEFORE_ES2022 = /^es(?:\d|201\d|202[01])$/i;

/** Whether the compiler would leave the module's JavaScript as it is written. */
export function keepsSyntax(module: SourceModule): boolean {
  const { target = "", useDefineForClassFields = false } = emitSettings(module);
  const isPlainTypeScript = /\.[cm]?ts$/.test(module.fileName);
  return isPlainTypeScript && useDefineForClassFields && !BEFORE_ES2022.test(target);
}

/** The new text, and a function from its offsets to the old text's, to be called in rising order. */
function replaced(
  text: string,
  replacements: readonly Replacement[],
): { code: string; toOld(offset: number): number } {
  let code = "";
  let position = 0;
  const placed = replacements.map(({ start, end, text: added }) => {
    code += text.slice(position, start);
    const from = code.length;
    code += added;
    position = end;
    return { start, end, from, to: code.length };
  });
  let index = 0;
  const toOld = (offset: number): number => {
    while (placed[index + 1] && placed[index + 1]!.from <= offset) index++;
    const { start, end, to } = placed[index]!;
    return offset < to ? start : end + offset - to;
  };
  return { code: code + text.slice(position), toOld };
}

/** CommonJS that does the same as that of `transpile`. Nothing for a file that needs the compiler. */
export function erasedCommonJs(
  module: SourceModule,
  expansion: Expansion | undefined,
  redirections: ReadonlyMap<string, string> = new Map(),
): Output | undefined {
  const { fileName, source } = module;
  const { esModuleInterop = true, verbatimModuleSyntax } = emitSettings(module);
  if (verbatimModuleSyntax || !keepsSyntax(module)) return undefined;
  const options = { esModuleInterop, redirections };
  const erased = syntax().eraseToCommonJs(fileName, expansion?.text ?? source, options);
  if (erased === undefined) return undefined;

  const { code, toOld } = replaced(erased.text, erased.replacements);
  const positions = expansion && new Positions(expansion);
  const toSource = (offset: number): number => positions?.toSource(offset) ?? offset;
  return { code, map: tokenMap(fileName, source, code, (offset) => toSource(toOld(offset))) };
}
