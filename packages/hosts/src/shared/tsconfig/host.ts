import type { Stats } from "node:fs";
import Module from "node:module";
import { join, resolve } from "node:path";
import type ts from "typescript";
import { isCaseSensitive, realPath, statIfPresent } from "../project/disk.js";
import { withSlashes } from "../project/paths.js";
import { readSource } from "../project/source-text.js";

/** Gives the text to use in place of a file on disk, or nothing to have the disk read. */
export type Overlay = (path: string) => string | undefined;

/** A file that is written twice within this time may show the same time of change. */
const CLOCK_TICK_MS = 50;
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

function stampOf(stats: Stats | undefined): string {
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

/** The disk as TypeScript sees it while it reads one tsconfig, with a record of what it saw. */
export class ConfigHost implements ts.ParseConfigHost {
  readonly useCaseSensitiveFileNames = isCaseSensitive();
  /** Each file that was read, by its native path. */
  readonly texts = new Map<string, string>();
  readonly #stamps = new Map<string, string>();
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
    return [...this.#stamps].every(([file, stamp]) => stampOf(statIfPresent(file)) === stamp);
  }

  #observe(file: string): boolean {
    if (!this.#stamps.has(file)) {
      const stats = statIfPresent(file);
      this.#stamps.set(file, stampOf(stats));
      if (stats && Math.abs(Date.now() - stats.ctimeMs) < CLOCK_TICK_MS) this.#sawFreshFile = true;
    }
    return this.#stamps.get(file) !== "";
  }
}
