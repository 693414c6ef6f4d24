import { statSync } from "node:fs";
import { basename, sep } from "node:path";
import { isFile } from "../../shared/project/disk.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { isDeclarationFile, isInstalled } from "../shared/internals.js";
import { identityOf } from "./names.js";
import type { Workspace } from "./workspace.js";

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether a change at the path can alter which files there are, or their options. */
function changesProjects({ projects }: Workspace, path: string): boolean {
  const identity = identityOf(path);
  if (projects.sources.has(identity)) return !isFile(path);
  if (path.endsWith(".json")) {
    const extended = projects.loaded.flatMap(({ configFiles }) => configFiles);
    if ([...projects.configs.keys(), ...extended].map(identityOf).includes(identity)) return true;
  }
  if (isInstalled(path) || path.includes(`${sep}.git${sep}`)) return false;
  if (/^(tsconfig.*|package)\.json$/.test(basename(path))) return true;
  if (isTypeScriptSource(path) || isTypegenFile(path)) return true;
  if (isFile(path)) return false;
  // For a folder that is moved or removed, editors do not name the files in it.
  return (
    isFolder(path) || [...projects.sources.keys()].some((key) => key.startsWith(identity + sep))
  );
}

/** Gathers the paths that have changed on disk, so that a burst of them is read once. */
export class DiskChanges {
  readonly #workspace: Workspace;
  readonly #paths = new Set<string>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  note(path: string): void {
    this.#paths.add(path);
  }

  /** Brings the workspace up to date, and says whether anything that it holds was touched. */
  settle(): boolean {
    if (this.#paths.size === 0) return false;
    const workspace = this.#workspace;
    const paths = [...this.#paths];
    this.#paths.clear();
    const isNewLibrary = paths.some(isDeclarationFile) && workspace.projects.resolvesMore();
    if (isNewLibrary || paths.some((path) => changesProjects(workspace, path))) {
      workspace.reload();
      return true;
    }
    return workspace.reread(paths);
  }
}
