import { join } from "node:path";
import { ancestors } from "@buildwright/hosts/project";
import { exists, lineBreakOf, readText, withLastLineEnded } from "../edit/text-file.js";
import { editIn, type Finding } from "./finding.js";
import type { Workspace } from "./workspace.js";

/** Suggests a line for .gitignore, unless one here or higher in the repository holds `sign`. */
export function* checkIgnored(workspace: Workspace, line: string, sign = line): Iterable<Finding> {
  const folders = ancestors(workspace.root);
  const top = folders.findIndex((folder) => exists(join(folder, ".git")));
  const inRepository = folders.slice(0, Math.max(top, 0) + 1);
  if (inRepository.some((folder) => readText(join(folder, ".gitignore")).includes(sign))) return;
  const file = workspace.path(".gitignore");
  const lack = {
    problem: "Git does not ignore generated files.",
    fix: `Add the line ${line}`,
    summary: `added ${line}`,
  };
  const text = readText(file);
  const edited = withLastLineEnded(text) + line + lineBreakOf(text);
  yield { ...editIn(file, lack, edited), level: "suggestion" };
}
