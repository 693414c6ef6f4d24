import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import {
  findUp,
  isInside,
  loadConfig,
  type ProjectConfig,
  withReferences,
} from "@buildwright/hosts/project";
import { flagValues } from "./commands.js";
import { installedVersion, type Workspace } from "./workspace.js";

export const isToolConfig = (file: string): boolean => /\.config\.[cm]?[jt]s$/.test(basename(file));

/** The tsconfig files that need the entry: the main one, those it references and those that scripts name. Bases come first. */
export function projectPaths(workspace: Workspace): string[] {
  const { root, configPath, manifestPath } = workspace;
  if (!existsSync(configPath)) return [];
  const named = flagValues(
    workspace,
    ["tsc", "tspc", "buildwright", "nest"],
    ["-p", "--project", "-b", "--build", "--path"],
  );
  const others = [workspace.path("tsconfig.build.json"), ...named].filter(
    (path) => path.endsWith(".json") && existsSync(path),
  );
  const seen = new Set<string>();
  const configs = [configPath, ...others].flatMap((path) =>
    seen.has(path) ? [] : [...withReferences(loadConfig(path), seen)],
  );
  const heirs = ({ path }: ProjectConfig): number =>
    configs.filter((config) => config.path !== path && config.configFiles.includes(path)).length;
  const needsEntry = (config: ProjectConfig): boolean => {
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

/** Each is loaded when its turn comes, after any change to the files it extends. */
export function* projectsOf(workspace: Workspace): Generator<ProjectConfig> {
  for (const path of projectPaths(workspace)) yield loadConfig(path);
}
