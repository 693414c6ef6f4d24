// A referenced project is read from its sources. They are there before it is built, and show what
// a declaration file leaves out, such as a property's default.
import { basename, dirname, join, relative, resolve } from "node:path";
import { isFile, realPath, statIfPresent } from "../project/disk.js";
import { isInside } from "../project/paths.js";
import type { ProjectConfig } from "../tsconfig/index.js";

/** The path without links, also if its last parts do not exist. */
function realLocation(path: string): string {
  if (statIfPresent(path) || dirname(path) === path) return realPath(path);
  return join(realLocation(dirname(path)), basename(path));
}

/** Where an output, or a folder of outputs, comes from. The ending is left as it is. */
export function inSources(path: string, projects: readonly ProjectConfig[]): string | undefined {
  if (projects.length === 0) return undefined;
  const real = realLocation(resolve(path));
  for (const { path: configPath, options } of projects) {
    const output = options.declarationDir ?? options.outDir;
    if (output === undefined || !isInside(output, real)) continue;
    return join(options.rootDir ?? dirname(configPath), relative(output, real));
  }
  return undefined;
}

export function sourceOf(path: string, projects: readonly ProjectConfig[]): string | undefined {
  const declaration = /\.d\.[cm]?ts$/.test(path) ? inSources(path, projects) : undefined;
  const source = declaration?.replace(/\.d(\.[cm]?ts)$/, "$1");
  return source && [source, `${source}x`].find(isFile);
}
