import { type Expansion, Positions } from "@buildwright/expander";
import { type Dependency, expandSource } from "../../../shared/expansions/index.js";
import { isTypeScriptSource } from "../../../shared/project/source-names.js";
import { readIfPresent } from "../../../shared/project/source-text.js";
import { HIDDEN_TEXT, isTypegenFile } from "../../../shared/project/typegen-files.js";
import { ON_DISK } from "./api.js";
import { ownerOf, type Project } from "./projects.js";

export interface ExpandedFile {
  readonly path: string;
  /** The user's text. */
  readonly source: string;
  readonly expansion: Expansion;
  readonly positions: Positions;
  readonly dependencies: readonly Dependency[];
}

/**
 * Follows the text of a file with mistakes and emits nothing. The compiler's error on it is never
 * shown, but makes `noEmitOnError` and the build info count ours.
 */
export const MISTAKE_MARKER = {
  text: "\ntype Buildwright$mistake = Buildwright$mistake;\n",
  codes: [2456, 6196],
};

/** Gives the compiler the expanded text of each file that it asks for. */
export class Sources {
  readonly expanded = new Map<string, ExpandedFile>();
  readonly #projects: readonly Project[];

  constructor(projects: readonly Project[]) {
    this.#projects = projects;
  }

  read(path: string): string | typeof ON_DISK {
    if (isTypegenFile(path)) return HIDDEN_TEXT;
    if (!isTypeScriptSource(path)) return ON_DISK;
    const file = this.expanded.get(path) ?? this.#expand(path);
    if (!file) return ON_DISK;
    const { text, diagnostics } = file.expansion;
    return diagnostics.length > 0 ? text + MISTAKE_MARKER.text : text;
  }

  #expand(path: string): ExpandedFile | undefined {
    const source = readIfPresent(path);
    // The compiler reports the file that it cannot read either.
    if (source === undefined) return undefined;
    const { expandOptions: options, configPath } = ownerOf(this.#projects, path);
    const { expansion, dependencies } = expandSource({
      fileName: path,
      text: source,
      options,
      configPath,
    });
    if (!expansion) return undefined;
    let positions: Positions | undefined;
    const file = {
      path,
      source,
      expansion,
      dependencies,
      get positions() {
        return (positions ??= new Positions(expansion));
      },
    };
    this.expanded.set(path, file);
    return file;
  }
}
