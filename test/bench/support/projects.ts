import { rmSync } from "node:fs";
import { Project, type Toolchain, tsconfig } from "../../support/project";
import { outputOf } from "./commands";

/** One program in two forms. */
export interface Twins {
  annotated: Project;
  /** As `buildwright expand` leaves it, so that any tool takes it without a plugin. */
  expanded: Project;
}

export function twins(
  toolchain: Toolchain,
  files: Record<string, string | object>,
  compilerOptions: object = {},
): Twins {
  const all = { ...files, "tsconfig.json": tsconfig(compilerOptions) };
  const expanded = new Project(toolchain, all);
  outputOf(expanded, "buildwright", "expand", "src", "--in-place");
  expanded.write({ "tsconfig.json": tsconfig({ ...compilerOptions, plugins: [] }) });
  return { annotated: new Project(toolchain, all), expanded };
}

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

/** Empties the cache that Buildwright keeps when it is not told of another. */
export function removeDefaultCache(project: Project): void {
  remove(`${project.toolchain}/node_modules/.cache/buildwright`);
}

/** The environment for a cache that `removeDefaultCache` leaves alone. */
export function keptCache(project: Project): NodeJS.ProcessEnv {
  return { BUILDWRIGHT_CACHE: project.path("cache") };
}
