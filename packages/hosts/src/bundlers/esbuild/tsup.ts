import { join } from "node:path";
import threads, { type WorkerOptions } from "node:worker_threads";
import type { BuildResult, PluginBuild } from "esbuild";
import { dependenciesSoFar } from "../../shared/expansions/index.js";
import { displayPath } from "../../shared/project/format.js";
import { expandRequiredCompiler } from "../../shared/whole-program/required-compiler.js";
import { expandForSwc } from "../../shared/one-file/swc-core.js";
import esbuildPlugin from "./index.js";
import { type Options, readOptions } from "../shared/options.js";

const DECLARATIONS_WORKER = /[\\/]tsup[\\/]dist[\\/]rollup\.js$/;

let isHooked = false;

/** tsup makes declarations in a thread that is given none of its plugins. */
function expandInDeclarationsWorker(): void {
  if (isHooked) return;
  isHooked = true;
  const execArgv = ["--require", join(__dirname, "tsup-worker.cjs")];
  threads.Worker = class extends threads.Worker {
    constructor(file: string | URL, options?: WorkerOptions) {
      super(file, DECLARATIONS_WORKER.test(String(file)) ? { ...options, execArgv } : options);
    }
  };
}

/**
 * `tsup --watch` builds again only for a change of one of esbuild's inputs, and an imported type is
 * not among those. A key without a value is enough, and stays out of a metafile that is written.
 */
function addDependencies({ metafile }: BuildResult): void {
  const inputs: Record<string, unknown> = metafile?.inputs ?? {};
  for (const { path } of dependenciesSoFar()) inputs[displayPath(path)] ??= undefined;
}

/** The esbuild plugin. Making it also reaches the compilers that tsup runs outside esbuild. */
export default function tsupPlugin(given?: Options): unknown {
  const options = readOptions("tsup", given);
  expandInDeclarationsWorker();
  // For `experimentalDts`.
  expandRequiredCompiler();
  // Under `emitDecoratorMetadata`, SWC takes each file before any plugin of the user's.
  expandForSwc();
  const { name, setup } = esbuildPlugin(options);
  return {
    name,
    setup(build: PluginBuild) {
      build.onEnd(addDependencies);
      return setup(build);
    },
  };
}
