import { existsSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { findUp } from "@buildwright/hosts/project";
import { inline, readJson, setJson } from "../../edit/json.js";
import type { Finding } from "../finding.js";
import { type Workspace } from "../workspace.js";

/** VS Code's own copy of TypeScript does not find the plugins of a project. */
export function* checkEditor(workspace: Workspace): Iterable<Finding> {
  const server = findUp(workspace.root, "node_modules/typescript/lib/tsserver.js");
  if (!server || workspace.hasNativeTypeScript) return;
  const file = workspace.path(".vscode/settings.json");
  const present = (readJson(file) ?? {}) as Record<string, unknown>;
  if ("typescript.tsdk" in present || "js/ts.tsdk.path" in present) return;
  const wanted = {
    "typescript.tsdk": relative(workspace.root, dirname(server)).replaceAll(sep, "/"),
    "typescript.enablePromptUseWorkspaceTsdk": true,
  };
  const choose =
    'in VS Code, run "TypeScript: Select TypeScript Version" and choose the workspace version';
  yield {
    level: existsSync(dirname(file)) ? "warning" : "suggestion",
    file,
    problem:
      "VS Code uses its own TypeScript, which cannot load buildwright/plugin, so builders show as errors.",
    fix: `Add ${inline(wanted).slice(2, -2)}.\nThen, ${choose}.`,
    change: {
      summary: `offered the project's TypeScript; ${choose}`,
      apply: () => {
        for (const [name, value] of Object.entries(wanted))
          if (!(name in present)) setJson(file, [name], value);
      },
    },
  };
}
