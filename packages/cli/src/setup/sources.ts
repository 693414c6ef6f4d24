import { isInside } from "@buildwright/hosts/project";
import { readText } from "../edit/text-file.js";
import { USES_BUILDER } from "../expand/references.js";
import type { Workspace } from "./workspace.js";

const DECLARATIONS = /\.d\.[cm]?ts$/;

/** The TypeScript files in the folder, but for those of other packages of its monorepo. */
export function ownSources(workspace: Workspace): string[] {
  const nested = workspace.monorepoFolders.filter(
    (folder) => folder !== workspace.root && isInside(workspace.root, folder),
  );
  return workspace
    .glob("**/*.{ts,tsx,mts,cts}")
    .filter((file) => !DECLARATIONS.test(file) && !nested.some((folder) => isInside(folder, file)));
}

const answers = new WeakMap<Workspace, boolean>();

/** Whether a source of its own imports Buildwright, or has `@Builder`. */
export function hasBuilders(workspace: Workspace): boolean {
  const answer =
    answers.get(workspace) ??
    ownSources(workspace).some((file) => USES_BUILDER.test(readText(file)));
  answers.set(workspace, answer);
  return answer;
}

export function usesBuildwright(workspace: Workspace): boolean {
  return workspace.declares("buildwright") || hasBuilders(workspace);
}
