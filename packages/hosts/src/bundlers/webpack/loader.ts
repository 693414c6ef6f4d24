import { isFile } from "../../shared/project/disk.js";
import { retarget, type SourceMap } from "../../shared/project/source-maps.js";
import { readSource } from "../../shared/project/source-text.js";
import { expansionOf } from "../../shared/one-file/source-module.js";
import { warningLines } from "../../shared/one-file/warnings.js";
import type { Options } from "../shared/options.js";
import { openFile, transformFile } from "../shared/transform.js";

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
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string | Buffer, map?: SourceMap | string): void;
}

/** Loaders that compile TypeScript. */
const COMPILER =
  /(?<![a-z])(?:ts|typescript|swc|esbuild|babel|sucrase|oxc)-loader|@ngtools|@sucrase|unplugin/;

/** Goes by the end of the path, as the folders above a package can have any name. */
function isCompiler({ path }: { readonly path: string }): boolean {
  const parts = path.split(/[\\/]/);
  const packages = parts.lastIndexOf("node_modules");
  return COMPILER.test(parts.slice(packages < 0 ? -3 : packages).join("/")) && path !== __filename;
}

/** Without frames, which the bundler would print. */
function asWarning(line: string): Error {
  return Object.assign(new Error(line), { name: "Warning", stack: "" });
}

/** Some loaders, such as esbuild-loader, ignore our map, so theirs leads to the expanded text. */
function mendMap(
  fileName: string,
  given: SourceMap | string,
  tsconfig: string | undefined,
): SourceMap | string {
  const module = isFile(fileName) && openFile(fileName, readSource(fileName), { tsconfig });
  if (!module) return given;
  const { expansion } = expansionOf(module);
  if (expansion === undefined) return given;
  const map: SourceMap = typeof given === "string" ? JSON.parse(given) : given;
  const index = map.sourcesContent?.indexOf(expansion.text) ?? -1;
  return index < 0 ? given : retarget(map, module.source, expansion, index);
}

export default function loader(this: Context, content: Buffer, map?: SourceMap | string): void {
  const { stage, tsconfig, transpile } = this.getOptions();
  if (this._module?.type?.startsWith("asset")) return this.callback(null, content, map);
  if (stage === "post") {
    return this.callback(null, content, map && mendMap(this.resourcePath, map, tsconfig));
  }
  const options = { tsconfig, transpile: transpile ?? !this.loaders.some(isCompiler) };
  const output = transformFile(this.resourcePath, content.toString(), options, ({ path, kind }) =>
    kind === "file" ? this.addDependency(path) : this.addMissingDependency(path),
  );
  if (output === undefined) return this.callback(null, content, map);
  for (const line of warningLines(output.module, output)) this.emitWarning(asWarning(line));
  this.callback(null, output.code, output.map);
}

/** A `.ts` file may also be a video, which must pass through as bytes. */
export const raw = true;
