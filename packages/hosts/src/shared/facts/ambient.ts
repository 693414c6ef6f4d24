// The files of a project that declare globals or add to modules. No import leads to them.
import { isNodeModuleKind } from "../project/settings.js";
import { isTypeScriptSource } from "../project/source-names.js";
import { isTypegenFile } from "../project/typegen-files.js";
import type { ProjectConfig } from "../tsconfig/index.js";
import { readFile, type SeenFile, type Unsaved } from "./files.js";

/**
 * Making the list reads every file of the project. So a list that took 5 ms is used for ten times
 * that, 50 ms, and listing never takes more than a tenth of a build.
 */
let reuse = 10;

const lists = new Map<string, { readonly paths: string[]; readonly until: number }>();
const traits = new WeakMap<SeenFile, { isModule: boolean; augments: boolean }>();

/** For a host that serves one run of a program, and is started again for the next. */
export function listAmbientFilesOnce(): void {
  reuse = Infinity;
}

/** Whether the compiler takes each source for a module, even one without `import` or `export`. */
function forcesModules({ compilerOptions: { moduleDetection, module } }: ProjectConfig): boolean {
  return moduleDetection ? moduleDetection === "force" : isNodeModuleKind(module);
}

/** It may say yes of a file that turns out to declare nothing. */
function mayBeAmbient(file: SeenFile | undefined, mustBeModule: boolean): boolean {
  if (!file) return false;
  if (!traits.has(file)) {
    const isModule = /^(import|export)\b/m.test(file.text);
    traits.set(file, { isModule, augments: /\bdeclare\s+(global|module)\b/.test(file.text) });
  }
  const { isModule, augments } = traits.get(file)!;
  return augments || !(isModule || mustBeModule);
}

export function ambientFiles(config: ProjectConfig, unsaved: Unsaved | undefined): string[] {
  const start = performance.now();
  const known = lists.get(config.path);
  if (known && start < known.until) return known.paths;
  const mustBeModule = (path: string): boolean => forcesModules(config) && isTypeScriptSource(path);
  const paths = config
    .fileNames()
    .filter((path) => /\.[cm]?tsx?$/.test(path) && !isTypegenFile(path))
    .filter((path) => mayBeAmbient(readFile(path, unsaved), mustBeModule(path)));
  const end = performance.now();
  lists.set(config.path, { paths, until: end + (end - start) * reuse });
  return paths;
}
