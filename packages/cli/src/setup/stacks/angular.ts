import type { Tool } from "../tool.js";
import { requirePatchedTypeScript } from "../ts-patch.js";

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
  },
};
