import { existsSync } from "node:fs";
import { expand, mayUseBuilder } from "@buildwright/expander";
import { retarget, type SourceMap } from "../common/source-maps.js";
import { readSource } from "../common/source-text.js";
import { openModule } from "../transform/source-module.js";
import type { Options } from "./options.js";
import { transformFile } from "./transform.js";

export interface LoaderOptions extends Options {
  readonly stage?: "pre" | "post";
}

/** What we use of the loader context of webpack and Rspack. */
interface Context {
  readonly resourcePath: string;
  readonly loaders: readonly { readonly path: string }[];
  readonly _module?: { readonly type?: string };
  getOptions(): LoaderOptions;
  addDependency(file: string): void;
  callback(error: null, code: string | Buffer, map?: SourceMap | string): void;
}

/** Loaders that compile TypeScript. */
const COMPILER = /(?:ts|typescript|swc|esbuild|babel|sucrase|oxc)-loader|@ngtools|unplugin/;

/** Some loaders, such as esbuild-loader, ignore the map they are given, so theirs leads to the expanded text. */
function mendMap(
  fileName: string,
  given: SourceMap | string,
  tsconfig: string | undefined,
): SourceMap | string {
  if (!existsSync(fileName)) return given;
  const { source, expandOptions } = openModule(fileName, readSource(fileName), tsconfig);
  const expansion = mayUseBuilder(source, expandOptions)
    ? expand(fileName, source, expandOptions)
    : undefined;
  if (expansion === undefined) return given;
  const map: SourceMap = typeof given === "string" ? JSON.parse(given) : given;
  const index = map.sourcesContent?.indexOf(expansion.text) ?? -1;
  return index < 0 ? given : retarget(map, source, expansion, index);
}

export default function loader(this: Context, content: Buffer, map?: SourceMap | string): void {
  const { stage, tsconfig, transpile } = this.getOptions();
  if (this._module?.type?.startsWith("asset")) return this.callback(null, content, map);
  if (stage === "post")
    return this.callback(null, content, map && mendMap(this.resourcePath, map, tsconfig));
  const options = {
    tsconfig,
    transpile: transpile ?? !this.loaders.some(({ path }) => COMPILER.test(path)),
  };
  const output = transformFile(this.resourcePath, content.toString(), options, (file) =>
    this.addDependency(file),
  );
  this.callback(null, output?.code ?? content, output?.map ?? map);
}

/** A `.ts` file may also be a video, which must pass through as bytes. */
export const raw = true;
