// In Vite's server, `addWatchFile` does not serve for an expansion's dependencies. It fails on a
// missing file. And when the edited file is also imported, Vite reuses the importer's old code.
import type { EventEmitter } from "node:events";
import { resolve } from "node:path";
import { Dependents, isInstalled, watchedFor } from "../../shared/expansions/watching.js";
import { sourceOf } from "../../shared/one-file/source-module.js";
import { isInside } from "../../shared/project/paths.js";
import type { FileOptions } from "../shared/transform.js";

/** What we use of Vite's development server. */
export interface Server {
  readonly config: { readonly root: string };
  readonly watcher: EventEmitter & { add(path: string): unknown };
}

/** Has the server treat a file as edited when an edit of another one changes its expansion. */
export function followIn({ config, watcher }: Server): NonNullable<FileOptions["follow"]> {
  const dependents = new Dependents();
  dependents.announceThrough(watcher);
  const added = new Set<string>();
  return (module, expanded) => {
    dependents.note(resolve(module.fileName), sourceOf(module), expanded);
    for (const { path } of watchedFor(expanded)) {
      // Vite watches all of its root, and no installed package.
      if (added.has(path) || isInside(config.root, path) || isInstalled(path)) continue;
      added.add(path);
      watcher.add(path);
    }
  };
}
