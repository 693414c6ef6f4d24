import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import {
  ancestors,
  displayPath,
  findUp,
  isInside,
  loadConfig,
  nearestConfigPath,
  type ProjectConfig,
} from "@buildwright/hosts/project";
import { readJson } from "../edit/json.js";
import { glob } from "../glob.js";

export interface Manifest {
  readonly type?: string;
  readonly scripts?: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
  readonly workspaces?: unknown;
  readonly jest?: unknown;
}

const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm add",
  "yarn.lock": "yarn add",
  "bun.lock": "bun add",
  "package-lock.json": "npm install",
};

/** The version of the package that code in the folder would load. */
export function installedVersion(directory: string, name: string): string | undefined {
  const manifest = findUp(directory, `node_modules/${name}/package.json`);
  return manifest && String(readJson(manifest, ["version"]));
}

/** The folder being set up. Nothing is cached, since `init` changes files as it goes. */
export class Workspace {
  readonly root: string;
  /** It may not exist yet. */
  readonly configPath: string;
  /** It may not exist. */
  readonly manifestPath: string;

  /** Without a `project`, takes the working directory, or the project that this is a part of. */
  constructor(project: string | undefined) {
    const cwd = process.cwd();
    if (project !== undefined) {
      if (!existsSync(project))
        throw new Error(`There is no tsconfig or folder at ${displayPath(project)}.`);
      const isFolder = statSync(project).isDirectory();
      this.configPath = isFolder ? resolve(project, "tsconfig.json") : resolve(project);
      const owner = findUp(dirname(this.configPath), "package.json");
      this.root = owner && isInside(cwd, owner) ? dirname(owner) : dirname(this.configPath);
    } else {
      const nearest = nearestConfigPath(cwd);
      const inPackage =
        nearest !== undefined &&
        isInside(dirname(findUp(cwd, "package.json") ?? join(cwd, "package.json")), nearest);
      const covers = (path: string): boolean =>
        loadConfig(path)
          .fileNames()
          .some((file) => isInside(cwd, file));
      this.configPath =
        nearest && (inPackage || covers(nearest)) ? nearest : join(cwd, "tsconfig.json");
      this.root = inPackage ? dirname(nearest) : cwd;
    }
    this.manifestPath = this.path("package.json");
  }

  path(name: string): string {
    return resolve(this.root, name);
  }

  /** A path as it is written in the project's files: from the root, with forward slashes. */
  relative(path: string): string {
    return relative(this.root, path).replaceAll(sep, "/");
  }

  /** The path of a file in an installed package, such as `("typescript", "lib/tsserver.js")`. */
  packageFile(name: string, file: string): string | undefined {
    return findUp(this.root, `node_modules/${name}/${file}`);
  }

  /** A tsconfig, with the changes that `init` has made to it. */
  loadConfig(path = this.configPath): ProjectConfig {
    return loadConfig(path);
  }

  get manifest(): Manifest {
    return readJson(this.manifestPath) ?? {};
  }

  get scripts(): [name: string, script: string][] {
    return Object.entries(this.manifest.scripts ?? {}).filter(
      (entry): entry is [string, string] => typeof entry[1] === "string",
    );
  }

  /** Whether package.json lists the package, in any kind of dependency. */
  declares(name: string): boolean {
    const { dependencies, devDependencies, peerDependencies } = this.manifest;
    return name in { ...dependencies, ...devDependencies, ...peerDependencies };
  }

  version(name: string): string | undefined {
    return installedVersion(this.root, name);
  }

  /** Whether TypeScript is the native compiler, which loads no plugins. */
  get hasNativeTypeScript(): boolean {
    return parseInt(this.version("typescript") ?? "0") >= 7;
  }

  /** The project's own files that match, sorted. */
  glob(pattern: string): string[] {
    return glob(this.root, pattern);
  }

  /** The command that adds packages, for the package manager in use. */
  install(packages: string): string {
    const found = ancestors(this.root).flatMap((folder) =>
      Object.entries(LOCKFILES).filter(([name]) => existsSync(join(folder, name))),
    );
    return `${found[0]?.[1] ?? "npm install"} ${packages}`;
  }
}
