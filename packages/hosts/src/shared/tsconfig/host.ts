import Module from "node:module";
import { join, resolve } from "node:path";
import type ts from "typescript";
import { isCaseSensitive, isFresh, realPath, statIfPresent, versionOf } from "../project/disk.js";
import { withSlashes } from "../project/paths.js";
import { readSource } from "../project/source-text.js";

/** Gives the text to use in place of a file on disk, or nothing to have the disk read. */
export type Overlay = (path: string) => string | undefined;

const PACKAGE_PATH = /^(.*\/)node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;

interface PlugAndPlay {
  findPnpApi(path: string): { resolveToUnqualified(name: string, issuer: string): string | null };
}

/** Where a path below node_modules is under Yarn Plug'n'Play, which has no such folder. */
function locate(path: string): string {
  const match = process.versions.pnp ? PACKAGE_PATH.exec(path) : null;
  if (match === null || statIfPresent(path)) return path;
  const [, issuer = "", name = "", rest = ""] = match;
  try {
    const api = (Module as unknown as PlugAndPlay).findPnpApi(issuer);
    return join(api.resolveToUnqualified(name, issuer)!, rest);
  } catch {
    return path;
  }
}

/** The disk as TypeScript sees it while it reads one tsconfig, with a record of what it saw. */
export class ConfigHost implements ts.ParseConfigHost {
  readonly useCaseSensitiveFileNames = isCaseSensitive();
  /** Each file that was read, by its native path. */
  readonly texts = new Map<string, string>();
  readonly #versions = new Map<string, string>();
  readonly #overlay: Overlay | undefined;
  #sawFreshFile = false;

  constructor(overlay?: Overlay) {
    this.#overlay = overlay;
  }

  fileExists(path: string): boolean {
    const file = resolve(locate(path));
    return this.#overlay?.(file) !== undefined || this.#observe(file);
  }

  readFile(path: string): string | undefined {
    if (!this.fileExists(path)) return undefined;
    const file = resolve(locate(path));
    const text = this.#overlay?.(file)?.replace(/^\uFEFF/, "") ?? readSource(file);
    this.texts.set(file, text);
    return text;
  }

  realpath(path: string): string {
    return withSlashes(realPath(locate(path)));
  }

  /** Few callers need the list of sources, so it is made when one asks. */
  readDirectory(): string[] {
    return [];
  }

  /** Whether every file that was read or looked for is surely as it was. */
  isCurrent(): boolean {
    if (this.#sawFreshFile) return false;
    return [...this.#versions].every(
      ([file, version]) => versionOf(statIfPresent(file)) === version,
    );
  }

  #observe(file: string): boolean {
    if (!this.#versions.has(file)) {
      const stats = statIfPresent(file);
      this.#versions.set(file, versionOf(stats));
      if (stats && isFresh(stats)) this.#sawFreshFile = true;
    }
    return this.#versions.get(file) !== "";
  }
}
