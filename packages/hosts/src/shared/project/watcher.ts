import type { Stats } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import { statIfPresent } from "./disk.js";
import { isInside, pathKey } from "./paths.js";

/** What a run depends on. Paths are absolute. */
export interface Interest {
  /** The files that the run read. */
  readonly inputs: ReadonlySet<string>;
  /** Where a new file may become an input, at any depth. */
  readonly folders: readonly string[];
  /** Files and folders that start no run, such as its own outputs. */
  ignores(path: string): boolean;
}

/** An editor saves in several steps, and chokidar drops a change that follows another in 50 ms. */
const SETTLE_MS = 80;
const POSSIBLE_INPUT = /\.([cm]?[jt]sx?|json)$/i;

/**
 * Whether a search of the folder finds the path. Like tsc's, it skips packages and hidden names.
 */
function reaches(folder: string, path: string): boolean {
  const isSkipped = (name: string): boolean => name.startsWith(".") || name === "node_modules";
  return isInside(folder, path) && !relative(folder, path).split(sep).some(isSkipped);
}

/** The folders that no other one reaches. */
function outermost(folders: readonly string[]): string[] {
  const kept: string[] = [];
  for (const folder of [...new Set(folders)].sort((a, b) => a.length - b.length)) {
    if (!kept.some((other) => reaches(other, folder))) kept.push(folder);
  }
  return kept;
}

function wasModifiedSince(path: string, time: number): boolean {
  const modifiedAt = statIfPresent(path)?.mtimeMs ?? 0;
  return time < modifiedAt && modifiedAt <= Date.now();
}

/** Collects the changes that matter to the latest run. */
export class Watcher {
  readonly #changed = new Set<string>();
  /** The inputs as the run spelled them, by `pathKey`. */
  #inputs = new Map<string, string>();
  #ignores: Interest["ignores"] = () => false;
  #targets = "";
  #watcher: FSWatcher | undefined;
  #wake: (() => void) | undefined;

  /**
   * Resolves once changes are seen. Inputs that changed since `startedAt`, while they were not
   * watched, count too.
   */
  async follow(interest: Interest, startedAt: number): Promise<void> {
    const inputs = [...interest.inputs].filter((path) => !interest.ignores(path));
    this.#inputs = new Map(inputs.map((path) => [pathKey(path), path]));
    this.#ignores = interest.ignores;

    const folders = outermost(interest.folders);
    const isReached = (path: string): boolean => folders.some((folder) => reaches(folder, path));
    const isFound = (path: string): boolean => isReached(path) && POSSIBLE_INPUT.test(path);
    const targets = [...folders, ...inputs.filter((path) => !isFound(path))].sort();
    if (targets.join("\0") === this.#targets) return;
    this.#targets = targets.join("\0");

    await this.#watch(targets, isReached);
    for (const path of inputs) {
      if (wasModifiedSince(path, startedAt)) this.#changed.add(path);
    }
  }

  /** Waits for changes, and gives their paths. */
  async changes(): Promise<string[]> {
    if (this.#changed.size === 0) await new Promise<void>((wake) => (this.#wake = wake));
    await setTimeout(SETTLE_MS);
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  async #watch(targets: string[], isReached: (path: string) => boolean): Promise<void> {
    const named = new Set(targets.map(pathKey));
    const ignored = (reported: string, stats?: Stats): boolean => {
      // Here chokidar writes forward slashes, on Windows too.
      const path = resolve(reported);
      if (stats === undefined || named.has(pathKey(path))) return false;
      if (stats.isFile() && !POSSIBLE_INPUT.test(path)) return true;
      return this.#ignores(path) || !isReached(path);
    };

    await this.#watcher?.close();
    const watcher = watch(targets, { ignoreInitial: true, ignored });
    this.#watcher = watcher;
    watcher.on("all", (event, path) => this.#notice(event, resolve(path)));
    watcher.on("error", (error) => {
      console.error(`buildwright: Some changes will go unseen. ${(error as Error).message}`);
    });
    await new Promise<void>((ready) => watcher.once("ready", ready));
  }

  #notice(event: string, path: string): void {
    const input = this.#inputs.get(pathKey(path));
    const matters = input !== undefined || event === "add";
    if (!matters || this.#ignores(path)) return;
    this.#changed.add(input ?? path);
    this.#wake?.();
  }
}
