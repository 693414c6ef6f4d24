import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { FileChangeType, type FileEvent } from "vscode-languageserver-protocol";
import { Watcher } from "../../shared/project/watcher.js";
import { isInstalled } from "../shared/internals.js";
import { fileNameOf, identityOf, uriOf } from "./names.js";
import { isSource } from "./projects.js";
import type { Workspace } from "./workspace.js";

/** Setting up the watcher is work that the first answers should not wait for. */
const DELAY_MS = 500;

/** Watches the projects' files for an editor that cannot, and reports changes as one would. */
export class OwnWatcher {
  readonly #watcher = new Watcher();
  readonly #workspace: Workspace;
  readonly #report: (changes: FileEvent[]) => void;
  #files = new Set<string>();
  /** What the projects were like when the watcher was last set up. */
  #followed: { projects: object; size: number } | undefined;
  #work: Promise<void> = Promise.resolve();

  constructor(workspace: Workspace, report: (changes: FileEvent[]) => void) {
    this.#workspace = workspace;
    this.#report = report;
    void this.#listen();
  }

  /** Takes in the files and projects that have turned up in a step that began at `startedAt`. */
  update(startedAt: number): void {
    const { projects } = this.#workspace;
    const { size } = projects.sources;
    if (this.#followed?.projects === projects && this.#followed.size === size) return;
    const delay = this.#followed ? 0 : DELAY_MS;
    this.#followed = { projects, size };
    this.#work = this.#work
      .then(() => new Promise((resolve) => setTimeout(resolve, delay)))
      .then(() => this.#follow(startedAt))
      .catch((error: Error) => console.error(`buildwright: Files go unwatched. ${error.message}`));
  }

  #list(): Set<string> {
    const { projects } = this.#workspace;
    const ofConfigs = projects.loaded.flatMap((config) => [
      ...config.configFiles,
      join(dirname(config.path), "package.json"),
      ...config.fileNames(),
    ]);
    const sources = [...projects.sources.values()].map(({ fileName }) => fileName);
    const all = [
      ...projects.configs.keys(),
      ...projects.declarations.values(),
      ...ofConfigs,
      ...sources,
    ];
    return new Set(all.filter((path) => existsSync(path)));
  }

  async #follow(startedAt: number): Promise<void> {
    const { projects } = this.#workspace;
    const known = new Map(projects.sources);
    const folders = projects.loaded.map(({ path }) => dirname(path));
    const inputs = this.#list();
    await this.#watcher.follow({ inputs, folders, ignores: isInstalled }, startedAt);

    // The watcher knows nothing of files that came or went before it was ready.
    const now = this.#list();
    const isNew = (path: string): boolean => isSource(path) && !known.has(identityOf(path));
    const open = new Set(this.#workspace.buffers.map(({ uri }) => identityOf(fileNameOf(uri))));
    const gone = [...known]
      .filter(([identity, { fileName }]) => !open.has(identity) && !now.has(fileName))
      .map(([, { fileName }]) => fileName);
    const missed = [...[...now].filter(isNew), ...gone];
    this.#files = new Set([...now].filter((path) => !isNew(path)));
    if (missed.length > 0) this.#changed(missed);
  }

  async #listen(): Promise<void> {
    for (;;) this.#changed(await this.#watcher.changes());
  }

  #changed(paths: readonly string[]): void {
    this.#report(paths.map((path) => ({ uri: uriOf(path), type: this.#classify(path) })));
  }

  #classify(path: string): FileChangeType {
    const wasThere = this.#files.delete(path);
    if (!existsSync(path)) return FileChangeType.Deleted;
    this.#files.add(path);
    return wasThere ? FileChangeType.Changed : FileChangeType.Created;
  }
}
