import { resolve } from "node:path";
import { expansionMap } from "../project/source-maps.js";
import { readSource } from "../project/source-text.js";
import { whenRequired } from "../project/when-required.js";
import { expandFile } from "./expanded-file.js";
import { TYPESCRIPT_FILE } from "./source-module.js";

interface SwcOptions {
  readonly filename?: string;
  readonly sourceFileName?: string;
  readonly inputSourceMap?: string | boolean;
}

interface SwcCompiler {
  transform(text: string, options?: SwcOptions): Promise<unknown>;
  transformSync(text: string, options?: SwcOptions): unknown;
  transformFile(path: string, options?: SwcOptions): Promise<unknown>;
  transformFileSync(path: string, options?: SwcOptions): unknown;
}

interface SwcCore {
  readonly Compiler: { readonly prototype: SwcCompiler };
}

/** The arguments for `transform` that stand for a file with a builder. */
function expandedInput(path: string, options?: SwcOptions): [string, SwcOptions] | undefined {
  if (!TYPESCRIPT_FILE.test(path)) return undefined;
  const fileName = resolve(path);
  const file = expandFile(fileName, readSource(fileName));
  if (file === undefined) return undefined;
  const map = expansionMap(options?.sourceFileName ?? path, file.module.source, file.expansion);
  return [file.expansion.text, { ...options, filename: path, inputSourceMap: JSON.stringify(map) }];
}

function expandFiles(core: SwcCore): SwcCore {
  const compiler = core.Compiler.prototype;
  const { transformFile, transformFileSync } = compiler;
  compiler.transformFile = async function (path, options) {
    const input = expandedInput(path, options);
    return input ? this.transform(...input) : transformFile.call(this, path, options);
  };
  compiler.transformFileSync = function (path, options) {
    const input = expandedInput(path, options);
    return input ? this.transformSync(...input) : transformFileSync.call(this, path, options);
  };
  return core;
}

let isHooked = false;

/** SWC's plugins are WebAssembly and get a parsed file, so expansion goes in front of its API. */
export function expandForSwc(): void {
  if (isHooked) return;
  isHooked = true;
  whenRequired(/[\\/]@swc[\\/]core[\\/]index\.js$/, expandFiles);
}
