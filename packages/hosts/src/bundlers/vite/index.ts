import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { createVitePlugin } from "unplugin";
import { digestOf } from "../../shared/expansions/index.js";
import { isFile } from "../../shared/project/disk.js";
import { decodeSource } from "../../shared/project/source-text.js";
import { expansionOf } from "../../shared/one-file/source-module.js";
import { type Options, readOptions } from "../shared/options.js";
import {
  type CachedModule,
  type HookResult,
  isStale,
  type PluginContext,
  transformModule,
  TYPESCRIPT_ID,
} from "../shared/transform-hook.js";
import {
  type FileOptions,
  fileOf,
  openFile,
  settingsKey,
  withFieldDefault,
} from "../shared/transform.js";
import { followIn, type Server } from "./hot-reload.js";

/** `false` keeps the module out of the cache. */
type CacheKey = string | false | undefined;
type DefineCacheKey = (generator: (module: { id: string; sourceCode: string }) => CacheKey) => void;

interface VitestContext {
  readonly vitest: {
    readonly config: { readonly coverage: { readonly enabled: boolean } };
    /** The server that watches for all of Vitest's projects. */
    readonly vite: Server;
  };
  defineCacheKeyGenerator?: DefineCacheKey;
  /** The name of `defineCacheKeyGenerator` in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** Vite 8 refuses a file that is not UTF-8 before any transform sees it. */
function loadOtherEncoding(id: string): string | undefined {
  const fileName = fileOf(id);
  if (fileName === undefined || !isFile(fileName)) return undefined;
  const bytes = readFileSync(fileName);
  return isUtf8(bytes) ? undefined : decodeSource(bytes);
}

/** For the cache of transformed modules that Vitest can keep on disk. */
function configureCache(context: VitestContext, options: FileOptions): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  define?.(({ id, sourceCode }) => {
    const fileName = fileOf(id);
    const module = fileName === undefined ? undefined : openFile(fileName, sourceCode, options);
    if (module === undefined) return undefined;
    const expanded = expansionOf(module);
    options.follow?.(module, expanded);
    // Warnings are printed by the transform, so a file that has some stays out of the cache.
    const hasWarnings = Boolean(expanded.expansion?.warnings.length);
    return !hasWarnings && settingsKey(module, options) + digestOf(expanded);
  });
}

function hooks(given: Options | undefined): object {
  const own = readOptions("vite", given);
  // Without a target Vite assigns class fields, whichever TypeScript is installed.
  let options: FileOptions = own.transpile
    ? own
    : { ...own, adapt: (module) => withFieldDefault(module, false) };
  return {
    config(): object {
      return {
        // The dependency scan reads sources from disk. It would miss the import that expansion
        // adds, and the page would reload.
        optimizeDeps: { include: ["buildwright", "buildwright/runtime"] },
        // A worker is bundled with a list of plugins of its own.
        worker: { plugins: (): unknown[] => [vitePlugin(given)] },
      };
    },

    configureServer(server: Server): void {
      options = { ...options, follow: followIn(server) };
    },

    configureVitest(context: VitestContext): void {
      const { config, vite } = context.vitest;
      options = { ...options, measuresCoverage: config.coverage.enabled, follow: followIn(vite) };
      configureCache(context, options);
    },

    load: { filter: { id: TYPESCRIPT_ID }, handler: loadOtherEncoding },

    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT_ID },
      handler(this: PluginContext, text: string, id: string): HookResult {
        return transformModule(this, text, id, options);
      },
    },

    shouldTransformCachedModule: (cached: CachedModule): true | null => isStale(cached, options),
  };
}

const vitePlugin = createVitePlugin<Options | undefined, false>((given) => ({
  name: "buildwright",
  enforce: "pre",
  vite: hooks(given),
})) as (options?: Options) => unknown;

export default vitePlugin;
