import { basename, dirname, join, resolve } from "node:path";
import { findUp, isInside, type ProjectConfig, withReferences } from "@buildwright/hosts/project";
import { isFile, overlay } from "../edit/text-file.js";
import { callsOf, pathIn, valuesOf } from "./commands.js";
import { installedVersion } from "./installed.js";
import type { ScriptCommand } from "./shell/steps.js";
import type { Workspace } from "./workspace.js";

export const isToolConfig = (file: string): boolean => /\.config\.[cm]?[jt]s$/.test(basename(file));

function projectsNamedBy(call: ScriptCommand): string[] {
  const build = call.args.findIndex((arg) => arg === "-b" || arg === "--build");
  const built = build < 0 ? [] : call.args.slice(build).filter((arg) => !arg.startsWith("-"));
  const names = [...valuesOf(call, ["-p", "--project", "--path"]), ...built];
  return names.map((name) => pathIn(call, name));
}

/** The main tsconfig, those that scripts name, and those that any of them reference. */
export function configsOf(workspace: Workspace): ProjectConfig[] {
  const named = callsOf(workspace, "tsc", "tspc", "buildwright", "nest")
    .filter(({ place }) => place !== "members")
    .flatMap(projectsNamedBy)
    .map((path) => (path.endsWith(".json") ? path : join(path, "tsconfig.json")));
  const paths = [workspace.configPath, workspace.path("tsconfig.build.json"), ...named];
  const seen = new Set<string>();
  return paths.filter(isFile).flatMap((path) => {
    if (seen.has(path)) return [];
    return [...withReferences(workspace.loadConfig(path), seen, overlay())];
  });
}

/** The tsconfig files that need the entry. A file comes before those that extend it. */
export function projectPaths(workspace: Workspace): string[] {
  const { root, configPath, manifestPath } = workspace;
  const configs = configsOf(workspace);
  const heirs = ({ path }: ProjectConfig): number =>
    configs.filter((config) => config.path !== path && config.configFiles.includes(path)).length;
  const needsEntry = (config: ProjectConfig): boolean => {
    // Nuxt would overwrite an edit to the files in .nuxt.
    if (/[\\/]\.nuxt[\\/]/.test(config.path)) return false;
    if (config.isSolution) return heirs(config) > 0;
    if (config.path === configPath || config.entry) return true;
    const directory = dirname(config.path);
    const files = config.fileNames();
    const canLoadPlugin =
      findUp(directory, "package.json") === manifestPath ||
      installedVersion(directory, "buildwright") !== undefined;
    return canLoadPlugin && !(files.length > 0 && files.every(isToolConfig));
  };
  return configs
    .filter(
      (config) => (config.path === configPath || isInside(root, config.path)) && needsEntry(config),
    )
    .sort((a, b) => heirs(b) - heirs(a))
    .map(({ path }) => path);
}

/** Loads the files of `projectPaths` one by one, so that each shows the changes made to its bases. */
export function* projectsOf(workspace: Workspace): Generator<ProjectConfig> {
  for (const path of projectPaths(workspace)) yield workspace.loadConfig(path);
}

/** Whether the file is one that the compiler writes. */
export function isOutput(workspace: Workspace, file: string): boolean {
  return configsOf(workspace).some(({ path, compilerOptions: { outDir } }) => {
    const folder = outDir && resolve(dirname(path), outDir);
    return folder && folder !== dirname(path) && isInside(folder, file);
  });
}
