import { type Finding, settingIn } from "../finding.js";
import { versionFinding } from "../install.js";
import { projectsOf } from "../projects.js";
import { requirePatchedTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import type { Tool } from "./tool.js";

/** With this option, Angular prints files and their maps itself, from the expanded text. */
function* checkIsolatedModules(workspace: Workspace): Iterable<Finding> {
  for (const { path: file, compilerOptions } of projectsOf(workspace)) {
    if (!compilerOptions.isolatedModules) continue;
    const problem =
      'Under "isolatedModules", Angular maps a file with a builder to the wrong lines.';
    yield {
      ...settingIn(file, problem, ["compilerOptions", "isolatedModules"], false),
      level: "warning",
    };
  }
}

/** Angular's compiler is built on the project's TypeScript, and its builders take no plugins. */
export const angular: Tool = {
  title: "Angular",
  programs: ["ng", "ngc", "ng-packagr"],
  configFiles: ["angular.json"],
  *check(_, workspace) {
    if (workspace.hasNativeTypeScript) {
      const problem = "Angular cannot expand @Builder on TypeScript 7.";
      return yield versionFinding(workspace, problem, "typescript@6");
    }
    yield* requirePatchedTypeScript(workspace, "Angular");
    yield* checkIsolatedModules(workspace);
  },
};
