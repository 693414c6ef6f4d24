import { resolve } from "node:path";
import type * as ts from "typescript";
import { areCurrent, type Dependency } from "../../../shared/expansions/index.js";
import { isInstalled, pathsToWatch } from "../../../shared/expansions/watching.js";

const CHANGED = 1 as ts.FileWatcherEventKind.Changed;
/** How often a file is looked at where the system gives no events, as tsc has it for sources. */
const POLLING_MS = 250;

/**
 * The compiler watches a referenced project's declaration files, but an expansion depends on that
 * project's sources: a parent's field can gain a default while its declaration stays the same.
 * This watches those sources, and tells the compiler that a file of the dependent project changed.
 */
export class ReferencedSources {
  readonly #watchFile: NonNullable<ts.System["watchFile"]>;
  /** How the compiler wants to hear of a change, by path. */
  readonly #callbacks = new Map<string, () => void>();
  readonly #watchers = new Map<string, ts.FileWatcher[]>();

  constructor(sys: ts.System) {
    const watchFile = (this.#watchFile = sys.watchFile!);
    sys.watchFile = (path, callback, ...rest) => {
      this.#callbacks.set(resolve(path), () => callback(path, CHANGED, new Date()));
      return watchFile(path, callback, ...rest);
    };
  }

  /** @param trigger a file of the project whose change makes the compiler build it */
  follow(configPath: string, dependencies: readonly Dependency[], trigger: string): void {
    for (const watcher of this.#watchers.get(configPath) ?? []) watcher.close();
    const onChange = (): void => {
      if (!areCurrent(dependencies)) this.#callbacks.get(resolve(trigger))?.();
    };
    const watchers = pathsToWatch(dependencies, false)
      .filter(({ path }) => !isInstalled(path))
      .map(({ path }) => this.#watchFile(path, onChange, POLLING_MS));
    this.#watchers.set(configPath, watchers);
  }
}
