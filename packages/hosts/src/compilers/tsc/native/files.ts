import { basename, resolve } from "node:path";
import { dependenciesOf } from "../../../shared/expansions/index.js";
import { pathsToWatch, watchedFor, type WatchedPath } from "../../../shared/expansions/watching.js";
import { withMapChanged } from "../../../shared/project/inline-map.js";
import { isInPackage, pathKey, withSlashes } from "../../../shared/project/paths.js";
import { retarget } from "../../../shared/project/source-maps.js";
import { isTypeScriptSource } from "../../../shared/project/source-names.js";
import { readIfPresent } from "../../../shared/project/source-text.js";
import { writeWhole } from "../../../shared/project/write-whole.js";
import { stampBuildInfo, trustedBuildInfo } from "../build-info.js";
import { ERROR, type FileHooks, type NativeDiagnostic, type ON_DISK } from "./api.js";
import { commonDirectory, outputsOf } from "./outputs.js";
import { ownerOf, type Project } from "./projects.js";
import type { ExpandedFile, Sources } from "./sources.js";

/** A project's .tsbuildinfo file, and how far to go by it. */
export interface BuildInfoUse {
  readonly project: Project;
  /** `times` is what `--build` does, `content` what `--incremental` does. */
  readonly trust: "times" | "content" | "nothing";
  /** Holds the build info, by path, for a project that keeps none on disk. */
  readonly memory?: Map<string, string>;
}

const stemOf = (path: string): string =>
  basename(path).replace(/(\.d)?\.[cm]?[jt]sx?(\.map)?$/, "");

/** The error that tsc gives. */
function writeError(path: string, { message }: Error): NativeDiagnostic {
  const text = `Could not write file '${withSlashes(path)}': ${message}.`;
  return { pos: -1, end: -1, code: 5033, category: ERROR, text };
}

function isEmitted(input: string): boolean {
  return !isInPackage(input) && (isTypeScriptSource(input) || /\.[cm]?jsx?$/.test(input));
}

/** The files as the compiler sees them during one compilation. */
export class CompilerFiles implements FileHooks {
  readonly sources: Sources;
  readonly inputs = new Set<string>();
  /** The paths that the expansions depend on, which the compiler may never read. */
  readonly dependencies = new Set<string>();
  readonly written = new Set<string>();
  /** An error for each file that could not be written. */
  readonly failedWrites: NativeDiagnostic[] = [];
  /** The projects whose build info was read, and those whose build info was written. */
  readonly consulted = new Set<Project>();
  readonly built = new Set<Project>();
  readonly #projects: readonly Project[];
  readonly #buildInfos: ReadonlyMap<string, BuildInfoUse>;
  readonly #byStem = new Map<string, Set<ExpandedFile>>();
  #commonDirectory: string | undefined;

  constructor(
    projects: readonly Project[],
    sources: Sources,
    buildInfos: ReadonlyMap<string, BuildInfoUse>,
  ) {
    this.sources = sources;
    this.#projects = projects;
    this.#buildInfos = buildInfos;
  }

  read(fileName: string): string | undefined | typeof ON_DISK {
    const path = resolve(fileName);
    const use = this.#buildInfos.get(path);
    if (use) return this.#readBuildInfo(path, use);
    this.inputs.add(path);
    const text = this.sources.read(path);
    const file = this.sources.expanded.get(path);
    if (file === undefined) return text;
    this.#expectOutputsOf(file);
    this.#addDependencies(watchedFor(file));
    return text;
  }

  write(fileName: string, text: string): void {
    const path = resolve(fileName);
    const use = this.#buildInfos.get(path);
    // The build info would say that the outputs are up to date.
    if (use && this.failedWrites.length > 0) return;
    const final = use ? this.#stamp(path, text, use.project) : this.#retarget(path, text);
    if (use) this.built.add(use.project);
    if (use?.memory) return void use.memory.set(path, final);
    try {
      writeWhole(path, final, { inPlace: true });
      this.written.add(path);
    } catch (error) {
      this.failedWrites.push(writeError(path, error as Error));
    }
  }

  #expectOutputsOf(file: ExpandedFile): void {
    const stem = stemOf(file.path);
    const namesakes = this.#byStem.get(stem) ?? new Set();
    this.#byStem.set(stem, namesakes.add(file));
  }

  #readBuildInfo(path: string, { project, trust, memory }: BuildInfoUse): string | undefined {
    this.consulted.add(project);
    if (trust === "nothing" && !this.built.has(project)) return undefined;
    const text = memory ? memory.get(path) : readIfPresent(path);
    const info = trustedBuildInfo(path, text, project.expandOptions, {
      byContent: trust === "content",
      noCheck: project.options.noCheck === true,
    });
    this.#addDependencies(pathsToWatch(info?.dependencies ?? [], false));
    return info?.text;
  }

  #addDependencies(paths: readonly WatchedPath[]): void {
    for (const { path } of paths) this.dependencies.add(path);
  }

  #stamp(path: string, text: string, project: Project): string {
    const files = [...this.sources.expanded.values()].filter(
      (file) => project.files.has(file.path) || ownerOf(this.#projects, file.path) === project,
    );
    return stampBuildInfo(path, text, {
      options: project.expandOptions,
      outputs: files.flatMap((file) => this.#outputsOf(file, project)),
      dependencies: dependenciesOf(files),
      mustRecheck: files.some(({ expansion }) => expansion.diagnostics.length > 0),
    });
  }

  #retarget(path: string, text: string): string {
    if (!path.endsWith(".map") && !text.includes("sourceMappingURL=data:")) return text;
    const output = pathKey(path.replace(/\.map$/, ""));
    const namesakes = [...(this.#byStem.get(stemOf(path)) ?? [])];
    const makesOutput = (each: ExpandedFile): boolean =>
      this.#projects.some((project) =>
        this.#outputsOf(each, project).map(pathKey).includes(output),
      );
    const file = namesakes.find(makesOutput);
    if (!file) return text;
    return withMapChanged(path, text, (map) => retarget(map, file.source, file.expansion));
  }

  #outputsOf({ path }: ExpandedFile, project: Project): string[] {
    return outputsOf(path, project, this.#rootOf(project));
  }

  #rootOf({ options, configPath, directory }: Project): string {
    if (options.rootDir !== undefined) return options.rootDir;
    if (configPath !== undefined) return directory;
    this.#commonDirectory ??= commonDirectory([...this.inputs].filter(isEmitted));
    return this.#commonDirectory;
  }
}
