import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import {
  displayPath,
  findUp,
  isInside,
  loadConfig,
  nearestConfigPath,
  type ProjectConfig,
  VERSION,
} from "@buildwright/hosts/project";
import maxSatisfying from "semver/ranges/max-satisfying.js";
import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import { readJson } from "../edit/json.js";
import { exists, overlay } from "../edit/text-file.js";
import { glob } from "../glob.js";
import { installedVersion, packageFolder, pnpFile } from "./installed.js";
import { findMonorepo, type Monorepo } from "./monorepo.js";
import { PackageManager, type PackageRequest } from "./package-manager.js";

export interface Manifest {
  readonly name?: string;
  readonly bin?: string | Record<string, string>;
  readonly scripts?: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
  readonly jest?: unknown;
}

/** What a dry run takes an install to bring, where package.json gives a range such as `*`. */
const LIKELY_VERSIONS: Readonly<Record<string, string[]>> = {
  typescript: ["5.9.3", "6.0.3", "7.1.2"],
};

interface Location {
  readonly root: string;
  readonly configPath: string;
}

function locateNamed(project: string): Location {
  if (!existsSync(project)) {
    throw new Error(`There is no tsconfig or folder at ${displayPath(project)}.`);
  }
  const isFolder = statSync(project).isDirectory();
  const configPath = isFolder ? resolve(project, "tsconfig.json") : resolve(project);
  const owner = findUp(dirname(configPath), "package.json");
  const isOwned = owner !== undefined && isInside(process.cwd(), owner);
  return { configPath, root: dirname(isOwned ? owner : configPath) };
}

function locateNearest(): Location {
  const cwd = process.cwd();
  const nearest = nearestConfigPath(cwd);
  const here = { root: cwd, configPath: join(cwd, "tsconfig.json") };
  if (nearest === undefined) return here;
  const manifest = findUp(cwd, "package.json");
  const isInPackage = isInside(manifest ? dirname(manifest) : cwd, nearest);
  if (isInPackage) return { root: dirname(nearest), configPath: nearest };
  const files = loadConfig(nearest).fileNames();
  return files.some((file) => isInside(cwd, file)) ? { root: cwd, configPath: nearest } : here;
}

/** The folder being set up. Its files are read afresh, since `init` changes them as it goes. */
export class Workspace {
  readonly root: string;
  /** The main tsconfig, which may not exist yet. */
  readonly configPath: string;
  /** The package.json, which may not exist. */
  readonly manifestPath: string;
  readonly monorepo: Monorepo | undefined;
  readonly packageManager: PackageManager;
  /** The packages that a dry run would have installed. */
  readonly #assumed = new Map<string, PackageRequest>();

  constructor(root: string, configPath = join(root, "tsconfig.json")) {
    this.root = root;
    this.configPath = configPath;
    this.manifestPath = this.path("package.json");
    this.monorepo = findMonorepo(root);
    this.packageManager = new PackageManager(root);
  }

  /** Without a `project`, takes the working directory, or the project that this is a part of. */
  static find(project: string | undefined): Workspace {
    const { root, configPath } = project === undefined ? locateNearest() : locateNamed(project);
    return new Workspace(root, configPath);
  }

  /** The root and the packages of the monorepo that this is a part of. */
  get monorepoFolders(): readonly string[] {
    return this.monorepo ? [this.monorepo.root, ...this.monorepo.members] : [];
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
    const folder = packageFolder(this.root, name);
    return folder && exists(join(folder, file)) ? join(folder, file) : undefined;
  }

  /** A tsconfig, with the changes that `init` has made to it. */
  loadConfig(path = this.configPath): ProjectConfig {
    return loadConfig(path, overlay());
  }

  get manifest(): Manifest {
    return readJson(this.manifestPath) ?? {};
  }

  /** The names in "dependencies" and "devDependencies". */
  get dependencies(): string[] {
    const { dependencies, devDependencies } = this.manifest;
    return Object.keys({ ...dependencies, ...devDependencies });
  }

  /** The range that package.json gives for the package, in any kind of dependency. */
  range(name: string): string | undefined {
    const { dependencies, devDependencies, peerDependencies } = this.manifest;
    const assumed = this.#assumed.get(name);
    if (assumed) return assumed.range ?? "*";
    return dependencies?.[name] ?? devDependencies?.[name] ?? peerDependencies?.[name];
  }

  /** Whether package.json lists the package, in any kind of dependency. */
  declares(name: string): boolean {
    return this.range(name) !== undefined;
  }

  /** Whether a production install has the package. */
  shipsWith(name: string): boolean {
    const { dependencies, peerDependencies } = this.manifest;
    const isListed = name in { ...dependencies, ...peerDependencies };
    return isListed || this.#assumed.get(name)?.dev === false;
  }

  /** Whether Buildwright is listed, but left out of a production install. */
  get hasBuildwrightOnlyInDevelopment(): boolean {
    return this.declares("buildwright") && !this.shipsWith("buildwright");
  }

  version(name: string): string | undefined {
    const assumed = this.#assumed.get(name);
    if (!assumed) return installedVersion(this.root, name);
    if (name === "buildwright") return VERSION;
    const range = validRange(assumed.range) ?? "*";
    return maxSatisfying(LIKELY_VERSIONS[name] ?? [], range) ?? minVersion(range)?.version;
  }

  assumeInstalled(requests: readonly PackageRequest[]): void {
    for (const request of requests) this.#assumed.set(request.name, request);
  }

  /** Whether TypeScript is the native compiler, which loads no plugins. */
  get hasNativeTypeScript(): boolean {
    return parseInt(this.version("typescript") ?? "0") >= 7;
  }

  /** Whether it is a project for Deno, which has a compiler and settings of its own. */
  get isDeno(): boolean {
    return exists(this.path("deno.json")) || exists(this.path("deno.jsonc"));
  }

  /** Whether Yarn keeps the packages in read-only archives, and not in node_modules. */
  get usesPlugAndPlay(): boolean {
    return pnpFile(this.root) !== undefined;
  }

  /** The project's own files that match, sorted. */
  glob(pattern: string | readonly string[]): string[] {
    return glob(this.root, pattern);
  }

  /** The program that runs an installed package's command outside a script. */
  get runner(): string {
    return this.usesPlugAndPlay ? "yarn" : "npx";
  }

  /** The command that adds packages, for the package manager in use. */
  install(packages: string): string {
    return [...this.packageManager.addCommand, packages].join(" ");
  }
}
