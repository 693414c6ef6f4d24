// Tells a tool which other files an expansion depends on, so that it compiles the file again.
import type { EventEmitter } from "node:events";
import { sep } from "node:path";
import type { Expansion } from "@buildwright/expander";
import { areCurrent, type Dependency } from "../facts/index.js";
import { isInPackage } from "../project/paths.js";
import { digestOf, type Expanded, expandSource, type Source } from "./index.js";

export interface WatchedPath {
  readonly path: string;
  readonly kind: "file" | "missing file" | "missing folder";
}

export type Watch = (watched: WatchedPath) => void;

/** The compiler looks for no file with another ending. */
const FILE_NAME = /\.(?:[cm]?[jt]sx?|json)$/;

/** Also true of the `node_modules` folder itself. */
export const isInstalled = (path: string): boolean => isInPackage(path + sep);

/**
 * What a tool should watch. An import of a package misses many paths before it finds the package,
 * so those count only for a file with an error or a warning: its package may not be installed.
 */
export function pathsToWatch(
  dependencies: readonly Dependency[],
  awaitsMending: boolean,
): WatchedPath[] {
  return dependencies.flatMap(({ kind, path }): WatchedPath[] => {
    if (kind === "file") return [{ path, kind }];
    if (kind === "project" || (isInstalled(path) && !awaitsMending)) return [];
    return [{ path, kind: FILE_NAME.test(path) ? "missing file" : "missing folder" }];
  });
}

export function hasProblems(
  result: Pick<Expansion, "diagnostics" | "warnings"> | undefined,
): boolean {
  return result !== undefined && result.diagnostics.length + result.warnings.length > 0;
}

export function watchedFor({ expansion, dependencies }: Expanded): WatchedPath[] {
  return pathsToWatch(dependencies, hasProblems(expansion));
}

/** The files with dependencies, for a tool that can only be told that a file has changed. */
export class Dependents {
  readonly #files = new Map<string, { readonly source: Source; readonly expanded: Expanded }>();

  /** Records the expansion that the tool now has. `name` is the tool's for the file. */
  note(name: string, source: Source, expanded: Expanded): void {
    if (expanded.dependencies.length > 0) this.#files.set(name, { source, expanded });
    else this.#files.delete(name);
  }

  forget(name: string): void {
    this.#files.delete(name);
  }

  /** The names of the files whose text expands differently than when they were last noted. */
  takeChanged(): string[] {
    // Many files share each dependency, which is looked at once.
    const verdicts = new Map<string, boolean>();
    const isCurrent = (dependency: Dependency): boolean => {
      const key = JSON.stringify(dependency);
      if (!verdicts.has(key)) verdicts.set(key, areCurrent([dependency]));
      return verdicts.get(key)!;
    };

    const changed: string[] = [];
    for (const [name, { source, expanded }] of [...this.#files]) {
      if (expanded.dependencies.every(isCurrent)) continue;
      const now = expandSource(source);
      this.note(name, source, now);
      if (digestOf(now) !== digestOf(expanded)) changed.push(name);
    }
    return changed;
  }

  /** After any change that a tool's chokidar sees, has it report the changed dependents too. */
  announceThrough(watcher: EventEmitter): void {
    let pending: NodeJS.Immediate | undefined;
    watcher.on("all", (event: string, name: string) => {
      if (event === "unlink") this.forget(name);
      clearImmediate(pending);
      pending = setImmediate(() => {
        for (const changed of this.takeChanged()) watcher.emit("change", changed);
      });
    });
  }
}
