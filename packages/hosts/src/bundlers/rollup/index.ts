import { dirname, resolve } from "node:path";
import { createRollupPlugin } from "unplugin";
import { isFile } from "../../shared/project/disk.js";
import { displayPath } from "../../shared/project/format.js";
import { readSource } from "../../shared/project/source-text.js";
import { expansionOf } from "../../shared/one-file/source-module.js";
import { sourceSpecifier } from "../../shared/one-file/specifiers.js";
import { type Options, readOptions } from "../shared/options.js";
import { OtherCompilers, type OtherPlugin } from "./compilers.js";
import {
  type CachedModule,
  type HookResult,
  isStale,
  type PluginContext,
  transformModule,
  TYPESCRIPT_ID,
} from "../shared/transform-hook.js";
import { fileOf, openFile } from "../shared/transform.js";

interface Context extends PluginContext {
  readonly meta: { readonly rolldownVersion?: string };
  resolve(path: string, importer: string): unknown;
}

function lostBuilders(fileName: string): string {
  return `The declarations of ${displayPath(fileName)} lack its builders, as rollup-plugin-dts reads sources from disk. Run \`buildwright tsc --emitDeclarationOnly\`, and give it those files as input.`;
}

function hooks(options: Options): object {
  let others = new OtherCompilers();

  function hasBuilder(id: string): boolean {
    const fileName = fileOf(id);
    if (fileName === undefined || !isFile(fileName)) return false;
    const module = openFile(fileName, readSource(fileName), { tsconfig: options.tsconfig });
    return module !== undefined && expansionOf(module).expansion !== undefined;
  }

  async function optionsFor(context: Context, fileName: string): Promise<Options> {
    if (others.readsFromDisk) return { ...options, transpile: true };
    const transpile = options.transpile ?? !(await others.compile(context, fileName));
    return { ...options, transpile };
  }

  return {
    buildStart(this: Context, { plugins }: { plugins: readonly OtherPlugin[] }): void {
      others = new OtherCompilers(plugins, this.meta.rolldownVersion !== undefined);
    },

    resolveId: {
      order: "post",
      handler(this: Context, specifier: string, importer: string | undefined): unknown {
        if (importer === undefined || others.bundlesDeclarations) return undefined;
        const source = sourceSpecifier(specifier, dirname(importer));
        return source && this.resolve(resolve(dirname(importer), source), importer);
      },
    },

    // Beside the compiler that reads from disk, we compile the files with a builder and it the
    // rest.
    load: {
      order: "pre",
      handler(this: Context, id: string): string | undefined {
        if (!others.readsFromDisk || others.bundlesDeclarations || !hasBuilder(id)) {
          return undefined;
        }
        const fileName = fileOf(id)!;
        this.addWatchFile(fileName);
        return readSource(fileName);
      },
    },

    // It runs before those of other plugins, wherever ours stands in the list.
    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT_ID },
      async handler(this: Context, text: string, id: string): Promise<HookResult> {
        const fileName = fileOf(id);
        if (fileName === undefined || others.bundlesDeclarations) return undefined;
        if (others.readsFromDisk && !hasBuilder(id)) return undefined;
        return transformModule(this, text, id, await optionsFor(this, fileName));
      },
    },

    async shouldTransformCachedModule(this: Context, cached: CachedModule): Promise<true | null> {
      const fileName = fileOf(cached.id);
      return fileName === undefined ? null : isStale(cached, await optionsFor(this, fileName));
    },

    moduleParsed(this: Context, { id, code }: { id: string; code: string | null }): void {
      if (!others.bundlesDeclarations || code?.includes("buildwright/runtime")) return;
      if (hasBuilder(id)) this.warn(lostBuilders(id));
    },
  };
}

export default createRollupPlugin<Options | undefined, false>((given) => ({
  name: "buildwright",
  rollup: hooks(readOptions("rollup", given)),
}));
