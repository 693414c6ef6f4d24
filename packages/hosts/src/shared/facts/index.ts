// Gives an expansion its facts about other files, and tells when those have changed.
import { resolve } from "node:path";
import type { Facts } from "@buildwright/expander";
import { FileFacts } from "@buildwright/facts";
import { hashOf } from "../project/cache-key.js";
import { withSlashes } from "../project/paths.js";
import { exists, readFile, type Unsaved } from "./files.js";
import { ProjectView } from "./workspace.js";

export type { Unsaved } from "./files.js";

/** Something other than its own file that an expansion rests on. JSON can hold it. */
export interface Dependency {
  /**
   * - `file`: it was read.
   * - `missing`: a file or a folder was looked for, and was not there.
   * - `project`: which of this tsconfig's files declare globals or add to modules.
   */
  readonly kind: "file" | "missing" | "project";
  readonly path: string;
  readonly stamp: string;
}

function ambientStamp(view: ProjectView): string {
  return hashOf(view.ambientFiles().join("\n"));
}

function dependenciesOf({ basis }: FileFacts, view: ProjectView): Dependency[] {
  const { paths, usesAmbientFiles } = basis;
  if (paths.size === 0 && !usesAmbientFiles) return [];
  const configFiles = view.projects.flatMap((config) => config.configFiles.map(withSlashes));
  const all = new Set([...paths, ...configFiles, ...(usesAmbientFiles ? view.ambientFiles() : [])]);
  const dependencies = Array.from(all, (path): Dependency => {
    const file = view.fileAt(path);
    return { kind: file ? "file" : "missing", path: resolve(path), stamp: file?.hash ?? "" };
  });
  const project = view.projects[0]?.path;
  if (!usesAmbientFiles || project === undefined) return dependencies;
  return [...dependencies, { kind: "project", path: project, stamp: ambientStamp(view) }];
}

/** The facts for one expansion. Nothing is loaded or read until the expander asks. */
export function openFacts(
  fileName: string,
  text: string,
  configPath: string | undefined,
  unsaved?: Unsaved,
): { facts: Facts; dependencies(): Dependency[] } {
  const view = new ProjectView(configPath, unsaved);
  let opened: FileFacts | undefined;
  const open = (): FileFacts =>
    (opened ??= new FileFacts(withSlashes(resolve(fileName)), text, view));
  return {
    facts: {
      declarationsOf: (name) => open().declarationsOf(name),
      routeTo: (declaration) => open().routeTo(declaration),
      typeAt: (place) => open().typeAt(place),
    },
    dependencies: () => (opened ? dependenciesOf(opened, view) : []),
  };
}

/** Whether the same text would get the same facts now. It loads no expander and no checker. */
export function areCurrent(dependencies: readonly Dependency[], unsaved?: Unsaved): boolean {
  return dependencies.every(({ kind, path, stamp }) => {
    if (kind === "file") return readFile(path, unsaved)?.hash === stamp;
    if (kind === "project") return ambientStamp(new ProjectView(path, unsaved)) === stamp;
    return !exists(path, unsaved);
  });
}
