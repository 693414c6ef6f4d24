// `swc --watch` compiles only the file that was saved. This adds the files that depend on it.
import type { EventEmitter } from "node:events";
import { join, relative, resolve } from "node:path";
import { Dependents } from "../../shared/expansions/watching.js";
import {
  couldHaveBuilder,
  expansionOf,
  openModule,
  sourceOf,
} from "../../shared/one-file/source-module.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { readSource } from "../../shared/project/source-text.js";
import { whenRequired } from "../../shared/project/when-required.js";

/** What we use of chokidar's watcher. */
interface Watcher extends EventEmitter {
  getWatched(): Record<string, string[]>;
}

interface Sources {
  watchSources(...args: unknown[]): Promise<Watcher>;
}

function follow(watcher: Watcher): Watcher {
  const dependents = new Dependents();
  // SWC names its sources from the working directory, and finds their outputs by that name.
  const note = (path: string): void => {
    const [fileName, name] = [resolve(path), relative(".", path)];
    dependents.forget(name);
    try {
      const text = isTypeScriptSource(fileName) ? readSource(fileName) : "";
      if (!couldHaveBuilder(fileName, text)) return;
      const module = openModule(fileName, text);
      dependents.note(name, sourceOf(module), expansionOf(module));
    } catch {
      // SWC compiles the file too, and reports why it or its tsconfig cannot be read.
    }
  };
  // The first build ran in other threads, so this one does not know its expansions.
  watcher.once("ready", () => {
    for (const [folder, names] of Object.entries(watcher.getWatched())) {
      for (const name of names) note(join(folder, name));
    }
  });
  dependents.announceThrough(watcher.on("add", note).on("change", note));
  return watcher;
}

export function followDependenciesInSwc(): void {
  whenRequired<Sources>(/[\\/]@swc[\\/]cli[\\/]lib[\\/]swc[\\/]sources\.js$/, (sources) => ({
    ...sources,
    watchSources: async (...args) => follow(await sources.watchSources(...args)),
  }));
}
