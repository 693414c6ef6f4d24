import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { createVitePlugin } from "unplugin";
import { fingerprint } from "../common/settings.js";
import { decodeSource } from "../common/source-text.js";
import { openModule } from "../transform/source-module.js";
import { emitSettings } from "../transform/transpile.js";
import { type Options, readOptions } from "./options.js";
import { TYPESCRIPT_ID, transformHook } from "./transform-hook.js";
import { fileOf } from "./transform.js";

type DefineCacheKey = (
  generator: (module: { id: string; sourceCode: string }) => string | undefined,
) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** Vite 8 refuses a file that is not UTF-8 before any transform sees it. */
function loadOtherEncoding(id: string): string | undefined {
  const fileName = fileOf(id);
  if (fileName === undefined || !existsSync(fileName)) return undefined;
  const bytes = readFileSync(fileName);
  return isUtf8(bytes) ? undefined : decodeSource(bytes);
}

/** For the cache of transformed modules that Vitest can keep on disk. */
function cacheKey(id: string, text: string, options: Options): string | undefined {
  const fileName = fileOf(id);
  if (fileName === undefined) return undefined;
  const module = openModule(fileName, text, options.tsconfig);
  return JSON.stringify([
    fingerprint(module.expandOptions),
    options.transpile && emitSettings(module),
  ]);
}

const vitePlugin = createVitePlugin<Options | undefined, false>((given) => {
  const options = readOptions("vite", given);
  return {
    name: "buildwright",
    enforce: "pre",
    load: { filter: { id: TYPESCRIPT_ID }, handler: loadOtherEncoding },
    transform: transformHook(() => options),
    vite: {
      config: () => ({
        // The dependency scan reads sources from disk, so it would miss the import that expansion adds, and the page would reload.
        optimizeDeps: { include: ["buildwright", "buildwright/runtime"] },
        // A worker is bundled with a list of plugins of its own.
        worker: { plugins: (): unknown[] => [vitePlugin(given)] },
      }),
      configureVitest(context: VitestContext) {
        const define =
          context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
        define?.(({ id, sourceCode }) => cacheKey(id, sourceCode, options));
      },
    },
  };
}) as (options?: Options) => unknown;

export default vitePlugin;
