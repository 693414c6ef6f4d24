import { dirname, join, resolve, sep } from "node:path";
import { isFile } from "../../shared/project/disk.js";
import { ancestors } from "../../shared/project/paths.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { loadConfig, type ProjectConfig } from "../../shared/tsconfig/index.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { isDeclarationFile, isInstalled } from "../shared/internals.js";
import { identityOf } from "./names.js";

const SPECIFIER = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;

const CONDITIONS = ["types", "import", "node"];

/** A tsconfig's files, or the files that have no tsconfig. */
interface Project {
  readonly config: ProjectConfig | undefined;
  /** The identities of the files that its tsconfig selects, and of those that they import. */
  readonly members: Set<string>;
  /** Where each specifier that is not relative leads. */
  readonly packages: Map<string, string | undefined>;
}

/** A file that may have to be expanded or hidden. */
export interface Source {
  readonly fileName: string;
  /** Its own project's, which says how. */
  readonly config: ProjectConfig | undefined;
}

export const isSource = (fileName: string): boolean =>
  isTypeScriptSource(fileName) || isTypegenFile(fileName);

const isTyped = (path: string | undefined): path is string => /\.[cm]?tsx?$/.test(path ?? "");

/** The files that a relative specifier usually means, the likeliest first. */
function usualTargets(importer: string, specifier: string): string[] {
  const path = resolve(dirname(importer), specifier);
  const typed = path.replace(/\.([cm]?)jsx?$/, ".$1ts");
  return [typed, `${typed}x`, `${path}.ts`, `${path}.tsx`, join(path, "index.ts")];
}

/**
 * Finds the files that the compiler will read for those that the editor asks about, which it must
 * be shown expanded beforehand. Other projects of the workspace are left alone.
 */
export class Projects {
  readonly sources = new Map<string, Source>();
  /** The declaration files that the sources import, other than installed ones, by identity. */
  readonly declarations = new Map<string, string>();
  /** The last readable version of each tsconfig that was looked at, by its path. */
  readonly configs = new Map<string, ProjectConfig | undefined>();
  readonly #projects = new Map<string | undefined, Project>();
  readonly #read: (fileName: string) => string | undefined;
  readonly #previous: ReadonlyMap<string, ProjectConfig | undefined> | undefined;
  /** For each import that has led to no declarations or source, tells whether it does now. */
  readonly #unresolved = new Map<string, () => boolean>();
  #found: Source[] = [];

  constructor(read: (fileName: string) => string | undefined, previous?: Projects) {
    this.#read = read;
    this.#previous = previous?.configs;
  }

  /** The tsconfigs whose files are followed. */
  get loaded(): ProjectConfig[] {
    return [...this.#projects.values()].flatMap(({ config }) => config ?? []);
  }

  /** The sources that have turned up since the last call. */
  takeFound(): Source[] {
    return this.#found.splice(0);
  }

  /** Takes in a file's project, and what the file imports now. */
  enter(fileName: string): void {
    const identity = identityOf(fileName);
    const known = this.sources.get(identity);
    const own = this.#load(known ? known.config : this.#configOf(fileName));
    for (const project of this.#projects.values()) {
      if (project === own || project.members.has(identity)) this.#follow(project, [fileName]);
    }
  }

  /** Takes in the solutions above a file, all of whose projects the compiler searches for uses. */
  enterSolutions(fileName: string): void {
    for (const config of this.#configsAbove(fileName)) {
      if (config.references.length > 0) this.#load(config);
    }
  }

  /** Whether an import has found its file since it was followed, as after a library's first build. */
  resolvesMore(): boolean {
    return [...this.#unresolved.values()].some((isResolved) => isResolved());
  }

  #config(path: string): ProjectConfig | undefined {
    if (this.configs.has(path)) return this.configs.get(path);
    try {
      this.configs.set(path, loadConfig(path));
    } catch {
      // It is being edited, and the compiler reports what is wrong with it.
      this.configs.set(path, isFile(path) ? this.#previous?.get(path) : undefined);
    }
    return this.configs.get(path);
  }

  #withReferences(config: ProjectConfig): ProjectConfig[] {
    const all = new Set([config]);
    for (const { references } of all) {
      for (const referenced of references.flatMap((path) => this.#config(path) ?? [])) {
        all.add(referenced);
      }
    }
    return [...all];
  }

  *#configsAbove(fileName: string): Generator<ProjectConfig> {
    for (const folder of ancestors(dirname(fileName))) {
      const path = join(folder, "tsconfig.json");
      const config = isFile(path) ? this.#config(path) : undefined;
      if (config) yield config;
    }
  }

  /** The tsconfig that selects the file. For one that none selects, such as a test, the nearest. */
  #configOf(fileName: string): ProjectConfig | undefined {
    if (isInstalled(fileName)) return undefined;
    let nearest: ProjectConfig | undefined;
    for (const above of this.#configsAbove(fileName)) {
      const candidates = this.#withReferences(above);
      const owner = candidates.find((config) => config.includes(fileName));
      if (owner) return owner;
      nearest ??= (above.isSolution && candidates.find(({ entry }) => entry)) || above;
    }
    return nearest;
  }

  #load(config: ProjectConfig | undefined): Project {
    const known = this.#projects.get(config?.path);
    if (known) return known;
    const project: Project = { config, members: new Set(), packages: new Map() };
    this.#projects.set(config?.path, project);
    if (!config) return project;

    const selected = config.fileNames().filter(isSource);
    for (const fileName of selected) {
      project.members.add(identityOf(fileName));
      this.#add({ fileName, config });
    }
    for (const referenced of this.#withReferences(config)) this.#load(referenced);
    this.#follow(project, selected);
    return project;
  }

  #add(source: Source): void {
    const identity = identityOf(source.fileName);
    if (this.sources.has(identity)) return;
    this.sources.set(identity, source);
    this.#found.push(source);
  }

  /** Adds the files to the project, with all that they import, directly or not. */
  #follow(project: Project, fileNames: readonly string[]): void {
    const queue = [...fileNames];
    for (const fileName of queue) {
      const identity = identityOf(fileName);
      project.members.add(identity);
      if (isDeclarationFile(fileName) && !isTypegenFile(fileName)) {
        this.declarations.set(identity, fileName);
      } else if (!this.sources.has(identity)) {
        this.#add({ fileName, config: this.#configOf(fileName) ?? project.config });
      }
      for (const [, specifier] of this.#read(fileName)?.matchAll(SPECIFIER) ?? []) {
        const imported = this.#resolve(project, specifier!, fileName);
        if (!isTyped(imported)) this.#noteUnresolved(project, specifier!, fileName);
        if (!isTyped(imported) || isInstalled(imported)) continue;
        if (project.members.has(identityOf(imported))) continue;
        if (isDeclarationFile(imported) && this.#readsSourceOf(project, imported)) continue;
        project.members.add(identityOf(imported));
        queue.push(imported);
      }
    }
  }

  #noteUnresolved({ config }: Project, specifier: string, importer: string): void {
    const base = specifier.startsWith(".") ? dirname(importer) : config?.path;
    this.#unresolved.set(`${base} ${specifier}`, () =>
      isTyped(config?.resolveModule(specifier, importer, CONDITIONS)?.path),
    );
  }

  /** In place of a referenced project's declarations, the compiler reads its sources. */
  #readsSourceOf({ config }: Project, declarations: string): boolean {
    if (!config || config.compilerOptions.disableSourceOfProjectReferenceRedirect) return false;
    const [, ...referenced] = this.#withReferences(config);
    return referenced.some(({ path, compilerOptions: { declarationDir, outDir } }) =>
      declarations.startsWith(resolve(dirname(path), declarationDir ?? outDir ?? ".") + sep),
    );
  }

  #resolve(project: Project, specifier: string, importer: string): string | undefined {
    const { config, members, packages } = project;
    if (!specifier.startsWith(".")) {
      if (!packages.has(specifier)) {
        packages.set(specifier, config?.resolveModule(specifier, importer, CONDITIONS)?.path);
      }
      return packages.get(specifier);
    }
    const usual = usualTargets(importer, specifier);
    const member = usual.find((path) => members.has(identityOf(path)));
    return (
      member ?? config?.resolveModule(specifier, importer, CONDITIONS)?.path ?? usual.find(isFile)
    );
  }
}
