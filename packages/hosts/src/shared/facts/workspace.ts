import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Resolution, StandardLibrary, Workspace } from "@buildwright/facts";
import type ts from "typescript";
import { bundledCompiler } from "../project/bundled-compiler.js";
import { withSlashes } from "../project/paths.js";
import { loadConfig, type ProjectConfig, withReferences } from "../tsconfig/index.js";
import { ambientFiles } from "./ambient.js";
import { readFile, type SeenFile, type Unsaved } from "./files.js";
import { resolveTypes } from "./resolution.js";

/** The project, then those that it references. A mistake in a tsconfig is for the host to report. */
function projectsAt(configPath: string | undefined): ProjectConfig[] {
  const found: ProjectConfig[] = [];
  if (configPath === undefined) return found;
  try {
    for (const config of withReferences(loadConfig(configPath))) found.push(config);
  } catch {
    // Those that were read before it still serve.
  }
  return found;
}

/** A project as one expansion sees it. A file that it has read stays as it was. */
export class ProjectView implements Workspace {
  readonly compiler = bundledCompiler;
  readonly #files = new Map<string, SeenFile | undefined>();
  #projects: ProjectConfig[] | undefined;
  #ambient: string[] | undefined;

  constructor(
    private readonly configPath: string | undefined,
    private readonly unsaved: Unsaved | undefined,
  ) {}

  get projects(): ProjectConfig[] {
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
    const { options } = references.find((config) => config.includes(importer)) ?? this;
    return resolveTypes(specifier, importer, options, references, (path) => this.read(path));
  }

  ambientFiles(): string[] {
    const [own] = this.projects;
    return (this.#ambient ??= own ? ambientFiles(own, this.unsaved).map(withSlashes) : []);
  }

  typePackages(): Resolution[] {
    const importer = withSlashes(this.projects[0]?.path ?? resolve("tsconfig.json"));
    const names = (this.options.types ?? ["*"]).map((name) => (name === "*" ? "node" : name));
    return names.map((name) => this.resolve(name, importer));
  }

  standardLibrary(): StandardLibrary {
    return createRequire(__filename)("./standard-library.json");
  }
}
