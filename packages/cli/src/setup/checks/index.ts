import { type Check, type Finding, messageOf } from "../finding.js";
import { projectPaths } from "../projects.js";
import { toolsInUse } from "../tools/index.js";
import type { Workspace } from "../workspace.js";
import { checkBundlers, checkEsbuild } from "./bundlers.js";
import { checkEditor } from "./editor.js";
import { checkEntries, checkOptions } from "./entry.js";
import { checkJest } from "./jest.js";
import { checkModuleFormat } from "./module-format.js";
import { checkPackages } from "./packages.js";
import { checkRunners } from "./runners.js";
import { checkConfigExists, checkSourcesExist } from "./scaffold.js";
import { checkCompilerScripts, checkNest, checkPatchApplied } from "./scripts.js";
import { checkTypegen } from "./typegen.js";

function* checkTools(workspace: Workspace): Iterable<Finding> {
  for (const { tool, use } of toolsInUse(workspace)) yield* tool.check(use, workspace);
}

/** In the order in which their changes depend on each other. */
const CHECKS: readonly Check[] = [
  checkConfigExists,
  checkEntries,
  checkOptions,
  checkModuleFormat,
  checkSourcesExist,
  checkTools,
  checkNest,
  checkCompilerScripts,
  checkPatchApplied,
  checkRunners,
  checkBundlers,
  checkEsbuild,
  checkJest,
  checkEditor,
  checkTypegen,
  checkPackages,
];

/**
 * Every finding once, each made when it is asked for, and an `Error` for each check that could not read a file.
 * Throws before the first when package.json or a tsconfig is unreadable, since nearly every check needs them.
 */
export function* examine(workspace: Workspace): Generator<Finding | Error> {
  void workspace.manifest;
  projectPaths(workspace);
  const seen = new Set<string>();
  for (const check of CHECKS) {
    try {
      for (const finding of check(workspace)) {
        const key = `${finding.file}\n${finding.problem}`;
        if (!seen.has(key)) yield finding;
        seen.add(key);
      }
    } catch (error) {
      yield new Error(messageOf(error));
    }
  }
}
