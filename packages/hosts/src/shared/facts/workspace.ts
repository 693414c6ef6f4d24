import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { Resolution, StandardLibrary, Workspace } from "@buildwright/facts";
import type ts from "typescript";
import { bundledCompiler } from "../one-file/compiler.js";
import { withSlashes } from "../project/paths.js";
import { ConfigHost } from "../tsconfig/host.js";
import { loadConfig, type ProjectConfig, withReferences } from "../tsconfig/index.js";
import { readTsconfig } from "../tsconfig/reader.js";
import { ambientFiles } from "./ambient.js";
import { readFile, type SeenFile, type Unsaved } from "./files.js";
import type { ReferencedProject } from "./references.js";
import { resolveTypes } from "./resolution.js";

interface Project extends ReferencedProject {
  readonly config: ProjectConfig;
}

const projects = new WeakMap<ProjectConfig, Project>();

function projectOf(config: ProjectConfig): Project {
  if (!projects.has(config)) {
    const { options } = readTsconfig(config.path, new ConfigHost());
    projects.set(config, { config, options, directory: dirname(config.path) });
  }
  return projects.get(config)!;
}

/** The project, then those that it references. A mistake in a tsconfig is for the host to report. */
export function projectsAt(configPath: string | undefined): Project[] {
  const found: Project[] = [];
  if (configPath === undefined) return found;
  try {
    for (const config of withReferences(loadConfig(configPath))) found.push(projectOf(config));
  } catch {
    // Those that were read before it still serve.
  }
  return found;
}

/** A project as one expansion sees it. A file that it has read stays as it was. */
export class ProjectView implements Workspace {
  readonly compiler = bundledCompiler;
  readonly #files = new Map<string, SeenFile | undefined>();
  #projects: Project[] | undefined;
  #ambient: string[] | undefined;

  constructor(
    private readonly configPath: string | undefined,
    private readonly unsaved: Unsaved | undefined,
  ) {}

  get projects(): Project[] {
    return (this.#projects ??= projectsAt(this.configPath));
  }

  get options(): ts.CompilerOptions {
    return this.projects[0]?.options ?? {};
  }

  fileAt(path: string): SeenFile | undefined {
    if (!this.#files.has(path)) this.#files.set(path, readFile(path, this.unsaved));
    return this.#files.get(path);
  }

  read(path: string): string | undefined {
    return this.fileAt(path)?.text;
  }

  resolve(specifier: string, importer: string): Resolution {
    const references = this.projects.slice(1);
    const { options } = references.find(({ config }) => config.includes(importer)) ?? this;
    return resolveTypes(specifier, importer, options, references, (path) => this.read(path));
  }

  ambientFiles(): string[] {
    const [own] = this.projects;
    return (this.#ambient ??= own ? ambientFiles(own.config, this.unsaved).map(withSlashes) : []);
  }

  typePackages(): Resolution[] {
    const importer = withSlashes(join(this.projects[0]?.directory ?? resolve(), "types.ts"));
    const names = (this.options.types ?? ["*"]).map((name) => (name === "*" ? "node" : name));
    return names.map((name) => this.resolve(name, importer));
  }

  standardLibrary(): StandardLibrary {
    return createRequire(__filename)("./standard-library.json");
  }
}
