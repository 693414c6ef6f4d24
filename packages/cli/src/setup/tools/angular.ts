import { setJson } from "../../edit/json.js";
import type { Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import type { Tool } from "./tool.js";
import { requirePatchedTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";

/** With this option, Angular prints files and their maps itself, from the expanded text. */
function* checkIsolatedModules(workspace: Workspace): Iterable<Finding> {
  for (const { path: file, compilerOptions } of projectsOf(workspace)) {
    if (!compilerOptions.isolatedModules) continue;
    const setting = '"isolatedModules" to false';
    yield {
      level: "warning",
      file,
      problem: 'Under "isolatedModules", Angular maps a file with a builder to the wrong lines.',
      fix: `Set ${setting}.`,
      change: {
        summary: `set ${setting}, for right source maps`,
        apply: () => setJson(file, ["compilerOptions", "isolatedModules"], false),
      },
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
      yield {
        level: "error",
        file: workspace.manifestPath,
        problem: "Angular cannot expand @Builder on TypeScript 7.",
        fix: workspace.install("-D typescript@6"),
      };
      return;
    }
    const problem = "Angular expands @Builder only with a TypeScript that is patched.";
    yield* requirePatchedTypeScript(workspace, problem);
    yield* checkIsolatedModules(workspace);
  },
};
