import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Watch } from "../../shared/expansions/watching.js";
import { typescriptVersion } from "../../shared/project/compiler-defaults.js";
import { expansionMap, retarget, type SourceMap } from "../../shared/project/source-maps.js";
import { readSource } from "../../shared/project/source-text.js";
import { loadConfig } from "../../shared/tsconfig/index.js";
import { expandRequiredCompiler } from "../../shared/whole-program/required-compiler.js";
import { type ExpandedFile, expandFile } from "../../shared/one-file/expanded-file.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";
import type { Output } from "../../shared/one-file/transpile.js";

interface InputOptions {
  readonly plugins?: unknown;
}

type AdjustInput = (
  options: InputOptions,
  ...rest: unknown[]
) => Promise<InputOptions | undefined> | InputOptions | undefined;

interface DeclarationOptions {
  readonly generator?: unknown;
  readonly compilerOptions?: { readonly isolatedDeclarations?: boolean };
  readonly tsc?: object;
  readonly tsgo?: object;
}

/** What we use of tsdown's resolved configuration. */
interface Config {
  readonly cwd: string;
  readonly format: string;
  readonly tsconfig: string | false;
  dts: DeclarationOptions | false;
  inputOptions?: InputOptions | AdjustInput;
}

interface Asset {
  readonly fileName: string;
  source?: string | Uint8Array;
}

const DECLARATION_MAP = /\.d\.[cm]?ts\.map$/;

/** The generator of declarations that rolldown-plugin-dts will choose. */
function generatorOf({ cwd, tsconfig }: Config, dts: DeclarationOptions): unknown {
  if (dts.generator !== undefined) return dts.generator;
  const options = { ...(tsconfig && loadConfig(tsconfig).compilerOptions), ...dts.compilerOptions };
  if (options.isolatedDeclarations) return "oxc";
  return parseInt(typescriptVersion(cwd) ?? "0") >= 7 ? "tsgo" : "tsc";
}

/** Each generator must get its sources from our `load` hook, or from a compiler in this process. */
function reachable(config: Config, dts: DeclarationOptions): DeclarationOptions {
  const generator = generatorOf(config, dts);
  if (generator === "tsc") return { ...dts, tsc: { ...dts.tsc, parallel: false } };
  if (generator === "tsgo" && typescriptVersion(config.cwd)?.startsWith("7.0.")) {
    throw new Error(
      'On TypeScript 7.0, tsdown makes declarations without the builders. Install typescript@^7.1, or set "isolatedDeclarations" in the tsconfig.',
    );
  }
  if (generator !== "tsgo" && generator !== "tsrs") return dts;
  return { ...dts, [generator]: { ...(dts as Record<string, object>)[generator], vfs: true } };
}

/** The declarations of a CommonJS build come from a second pass, without the user's plugins. */
function inEveryPass(given: Config["inputOptions"], plugin: object): Config["inputOptions"] {
  const withPlugin = (options: InputOptions | undefined): InputOptions => ({
    ...options,
    plugins: [plugin, options?.plugins],
  });
  // tsdown joins the list in an object to its own.
  if (typeof given === "object") return withPlugin(given);
  return async (options, ...rest) => withPlugin((await given?.(options, ...rest)) ?? options);
}

/** Expands files as they are loaded, which is ahead of the plugin that makes declarations. */
function expander(config: Config): object {
  const files = new Map<string, ExpandedFile>();
  const tsconfig = config.tsconfig || undefined;

  function load(this: { addWatchFile(file: string): void }, id: string): Output | undefined {
    files.delete(id);
    const watch: Watch = ({ path }) => this.addWatchFile(path);
    const file = existsSync(id) ? expandFile(id, readSource(id), { tsconfig, watch }) : undefined;
    if (file === undefined) return undefined;
    files.set(id, file);
    const { module, expansion } = file;
    this.addWatchFile(id);
    return { code: expansion.text, map: expansionMap(id, module.source, expansion) };
  }

  function mendDeclarationMaps({ dir = "" }, bundle: Record<string, Asset>): void {
    // TypeScript 5 and 6 read the files themselves, and their maps are mended as they are emitted.
    if (!config.dts || generatorOf(config, config.dts) === "tsc") return;
    for (const asset of Object.values(bundle)) {
      if (!DECLARATION_MAP.test(asset.fileName)) continue;
      let map: SourceMap = JSON.parse(String(asset.source));
      for (const [index, source] of map.sources.entries()) {
        const file = files.get(resolve(config.cwd, dir, dirname(asset.fileName), source));
        if (file) map = retarget(map, file.module.source, file.expansion, index);
      }
      asset.source = JSON.stringify(map);
    }
  }

  return {
    name: "buildwright:expand",
    load: { filter: { id: TYPESCRIPT_FILE }, handler: load },
    generateBundle: { order: "post", handler: mendDeclarationMaps },
  };
}

export default function tsdownPlugin(): object {
  expandRequiredCompiler();
  let isConfigured = false;
  return {
    name: "buildwright",
    tsdownConfigResolved(config: Config): void {
      isConfigured = true;
      config.dts &&= reachable(config, config.dts);
      config.inputOptions = inEveryPass(config.inputOptions, expander(config));
    },
    buildStart(): void {
      if (isConfigured) return;
      throw new Error(
        'buildwright/tsdown belongs in the top-level "plugins" of tsdown 0.22.14 or later. Under Rolldown alone, use buildwright/rollup.',
      );
    },
  };
}
