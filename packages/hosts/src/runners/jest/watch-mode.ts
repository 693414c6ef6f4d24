// What `jest --watch` needs in order to follow an edit of an imported type.
import { createRequire } from "node:module";
import type { Expanded } from "../../shared/expansions/index.js";
import { Dependents } from "../../shared/expansions/watching.js";
import { sourceOf, type SourceModule } from "../../shared/one-file/source-module.js";
import { isRelative } from "../../shared/one-file/specifiers.js";

/**
 * For Jest's `dependencyExtractor`, which decides what tests an edit concerns. Jest's own passes
 * over `import type`, and does not take `./role.js` for `role.ts`.
 */
export function extract(
  code: string,
  _fileName: string,
  defaultExtract: (code: string) => Set<string>,
): Set<string> {
  const specifiers = [...defaultExtract(code.replace(/\b(import|export)\s+type\b/g, "$1"))];
  const stems = specifiers.filter(isRelative).map((name) => name.replace(/\.[cm]?jsx?$/, ""));
  return new Set([...specifiers, ...stems]);
}

/** The part of `@jest/transform` that is used here. `_cache` is private to Jest. */
interface JestTransform {
  createScriptTransformer(config: object): Promise<{
    readonly _cache?: { readonly transformedFiles?: Map<string, unknown> };
  }>;
}

const JEST_TRANSFORM = /[\\/]@jest[\\/]transform[\\/]build[\\/]index\.js$/;
const isWatching = process.argv.some((arg) => /^--watch(?:-?all)?(?:=true)?$/i.test(arg));
const dependents = new Dependents();
/** The files that expand differently than when Jest last asked for them. */
const outdated = new Set<string>();
/** For each Jest project, its compiled files. A key is a file's name, `_` and its time of change. */
const memories = new Map<object, Map<string, unknown> | undefined>();

/**
 * With `--runInBand`, every run of the watch mode is in one process. There Jest remembers a
 * compiled file until that file is saved, and asks for no cache key. So we find that memory.
 */
export function noteCompiled(module: SourceModule, expanded: Expanded, config: object): void {
  if (!isWatching) return;
  dependents.note(module.fileName, sourceOf(module), expanded);
  outdated.delete(module.fileName);
  if (expanded.dependencies.length === 0 || memories.has(config)) return;
  memories.set(config, undefined);
  const loaded = Object.values(createRequire(__filename).cache);
  for (const each of loaded.filter((other) => JEST_TRANSFORM.test(other?.filename ?? ""))) {
    void (each!.exports as JestTransform).createScriptTransformer(config).then(({ _cache }) => {
      // Of several installed copies, the one in use is the one that has compiled something.
      if (_cache?.transformedFiles?.size) memories.set(config, _cache.transformedFiles);
    });
  }
}

/** Has Jest forget the files that now expand differently. Call it before each test file. */
export function forgetChanged(): void {
  // A change may be seen before Jest's memory has been found, so it is kept until then.
  for (const fileName of dependents.takeChanged()) outdated.add(fileName);
  for (const fileName of outdated) {
    for (const memory of memories.values()) {
      const keys = [...(memory?.keys() ?? [])].filter((key) => key.startsWith(`${fileName}_`));
      for (const key of keys) memory!.delete(key);
    }
  }
}
