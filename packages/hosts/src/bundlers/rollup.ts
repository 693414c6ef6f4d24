import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createRollupPlugin, type UnpluginBuildContext } from "unplugin";
import { readSource } from "../common/source-text.js";
import { expandModule, openModule } from "../transform/source-module.js";
import { sourceSpecifier } from "../transform/specifiers.js";
import { type Options, readOptions } from "./options.js";
import { transformHook } from "./transform-hook.js";
import { fileOf } from "./transform.js";

/** Plugins that compile the TypeScript they are handed. */
const COMPILERS = new Set([
  "esbuild",
  "swc",
  "sucrase",
  "oxc",
  "unplugin-oxc",
  "vite:esbuild",
  "vite:oxc",
]);
/** @rollup/plugin-typescript compiles files from disk while it loads them, before any transform. */
const DISK_COMPILER = "typescript";

export default createRollupPlugin<Options | undefined, false>((given) => {
  const options = readOptions("rollup", given);
  let others: string[] = [];
  const transpiles = (): boolean =>
    others.includes(DISK_COMPILER) ||
    (options.transpile ?? !others.some((name) => COMPILERS.has(name)));
  const transform = transformHook(() => ({ ...options, transpile: transpiles() }));
  const hasBuilder = (fileName: string): boolean =>
    existsSync(fileName) &&
    expandModule(openModule(fileName, readSource(fileName), options.tsconfig)) !== undefined;
  /** Beside the compiler that reads from disk, we compile the files with a builder and it compiles the rest. */
  const isOurs = (id: string): boolean => {
    const fileName = fileOf(id);
    return fileName !== undefined && (!others.includes(DISK_COMPILER) || hasBuilder(fileName));
  };

  return {
    name: "buildwright",
    transform: {
      ...transform,
      handler(this: UnpluginBuildContext, text: string, id: string) {
        return isOurs(id) ? transform.handler.call(this, text, id) : undefined;
      },
    },
    rollup: {
      buildStart({ plugins }: { plugins: readonly { name: string }[] }) {
        others = plugins.map(({ name }) => name);
      },
      resolveId: {
        order: "post",
        handler(
          this: { resolve(path: string, importer: string): unknown },
          specifier: string,
          importer: string | undefined,
        ) {
          if (importer === undefined) return undefined;
          const source = sourceSpecifier(specifier, dirname(importer));
          return source && this.resolve(resolve(dirname(importer), source), importer);
        },
      },
      load: {
        order: "pre",
        handler(this: UnpluginBuildContext, id: string) {
          if (!others.includes(DISK_COMPILER) || !isOurs(id)) return undefined;
          const fileName = fileOf(id)!;
          this.addWatchFile(fileName);
          return readSource(fileName);
        },
      },
    },
  };
});
