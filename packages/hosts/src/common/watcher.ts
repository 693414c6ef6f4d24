import { statSync } from "node:fs";
import { relative, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";

/** What a run depends on. Paths are absolute. */
export interface Interest {
  /** The files that were read. */
  readonly inputs: ReadonlySet<string>;
  /** Where a new file may become an input, at any depth. */
  readonly folders: readonly string[];
  /** Files and folders that start no run, such as its own outputs. */
  ignores(path: string): boolean;
}

/** An editor saves in several steps, and chokidar drops a change that follows another within 50 ms. */
const SETTLE_MS = 80;
const POSSIBLE_INPUT = /\.([cm]?[jt]sx?|json)$/;

/** Whether a search of the folder reaches the path. Like tsc's, it passes over packages and hidden folders. */
function reaches(folder: string, path: string): boolean {
  return (
    (path + sep).startsWith(folder + sep) &&
    !relative(folder, path)
      .split(sep)
      .some((name) => name.startsWith(".") || name === "node_modules")
  );
}

function modifiedAt(path: string): number {
  try {
    return statSync(path).mtimeMs;
  } catch {
    return 0;
  }
}

/** Collects the changes that matter to the latest run. */
export class Watcher {
  readonly #changed = new Set<string>();
  #interest: Interest | undefined;
  #targets = "";
  #watcher: FSWatcher | undefined;
  #wake: (() => void) | undefined;

  /** Resolves once changes are seen. Inputs that changed since `startedAt`, while they were not watched, count too. */
  async follow(interest: Interest, startedAt: number): Promise<void> {
    this.#interest = interest;
    const inputs = [...interest.inputs].filter((path) => !interest.ignores(path));
    const folders = [...new Set(interest.folders)].filter(
      (folder, _, all) => !all.some((other) => other !== folder && reaches(other, folder)),
    );
    const targets = [
      ...folders,
      ...inputs.filter((path) => !folders.some((folder) => reaches(folder, path))),
    ].sort();
    if (targets.join("\0") === this.#targets) return;
    this.#targets = targets.join("\0");

    await this.#watcher?.close();
    const named = new Set(targets);
    this.#watcher = watch(targets, {
      ignoreInitial: true,
      ignored: (path, stats) =>
        !named.has(path) &&
        stats !== undefined &&
        (this.#interest!.ignores(path) ||
          (stats.isFile() && !POSSIBLE_INPUT.test(path)) ||
          !folders.some((folder) => reaches(folder, path))),
    });
    this.#watcher.on("all", (event, path) => this.#notice(event, path));
    this.#watcher.on("error", (error) =>
      console.error(`buildwright: Some changes will go unseen. ${(error as Error).message}`),
    );
    await new Promise<void>((resolve) => this.#watcher!.once("ready", resolve));
    const now = Date.now();
    for (const path of inputs)
      if (modifiedAt(path) > startedAt && modifiedAt(path) <= now) this.#changed.add(path);
  }

  /** Waits for changes, and gives their paths. */
  async changes(): Promise<string[]> {
    if (this.#changed.size === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
    await setTimeout(SETTLE_MS);
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  #notice(event: string, path: string): void {
    const { inputs, ignores } = this.#interest!;
    if (ignores(path) || !(inputs.has(path) || event === "add")) return;
    this.#changed.add(path);
    this.#wake?.();
  }
}
