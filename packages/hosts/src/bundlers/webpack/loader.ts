import { type Watch, watchedFor } from "../../shared/expansions/watching.js";
import { retarget, type SourceMap } from "../../shared/project/source-maps.js";
import { readIfPresent } from "../../shared/project/source-text.js";
import { configFilesOf, expansionOf } from "../../shared/one-file/source-module.js";
import { warningLines } from "../../shared/one-file/warnings.js";
import type { Options } from "../shared/options.js";
import { openFile, transformFile } from "../shared/transform.js";

export interface LoaderOptions extends Options {
  readonly stage?: "pre" | "post";
}

type GivenMap = SourceMap | string | undefined;

/** What we use of the loader context of webpack and Rspack. */
interface Context {
  readonly resourcePath: string;
  readonly loaders: readonly { readonly path: string }[];
  readonly _module?: { readonly type?: string };
  getOptions(): LoaderOptions;
  addDependency(file: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string | Buffer, map?: GivenMap): void;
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

/** An error without a stack trace, as the bundler would print one. */
function asWarning(line: string): Error {
  return Object.assign(new Error(line), { name: "Warning", stack: "" });
}

function watchIn(context: Context): Watch {
  return ({ path, kind }) =>
    kind === "file" ? context.addDependency(path) : context.addMissingDependency(path);
}

/**
 * Mends what the user's loader has undone. ts-loader clears the module's dependencies. Others, such
 * as esbuild-loader, ignore our map, so theirs leads to the expanded text.
 */
function afterCompiler(context: Context, given: GivenMap): GivenMap {
  const { resourcePath: fileName } = context;
  const { tsconfig } = context.getOptions();
  const module = openFile(fileName, readIfPresent(fileName) ?? "", { tsconfig });
  if (!module) return given;
  const expanded = expansionOf(module);
  [...configFilesOf(module), ...watchedFor(expanded)].forEach(watchIn(context));

  const { expansion } = expanded;
  if (!expansion || !given) return given;
  const map: SourceMap = typeof given === "string" ? JSON.parse(given) : given;
  const index = map.sourcesContent?.indexOf(expansion.text) ?? -1;
  return index < 0 ? given : retarget(map, module.source, expansion, index);
}

export default function loader(this: Context, content: Buffer, map?: GivenMap): void {
  const { stage, tsconfig, transpile } = this.getOptions();
  if (this._module?.type?.startsWith("asset")) return this.callback(null, content, map);
  if (stage === "post") return this.callback(null, content, afterCompiler(this, map));
  const options = { tsconfig, transpile: transpile ?? !this.loaders.some(isCompiler) };
  const output = transformFile(this.resourcePath, content.toString(), options, watchIn(this));
  if (output === undefined) return this.callback(null, content, map);
  for (const line of warningLines(output.module, output)) this.emitWarning(asWarning(line));
  this.callback(null, output.code, output.map);
}

/** A `.ts` file may also be a video, which must pass through as bytes. */
export const raw = true;
