import { type Check, type Finding, messageOf } from "../finding.js";
import { projectPaths } from "../projects.js";
import type { Subject } from "../scope.js";
import type { Tool } from "../tools/tool.js";
import { toolsInUse } from "../tools/index.js";
import { checkHiddenCompilers } from "../unknown/hidden-compilers.js";
import { checkPatchApplied } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { checkEditor } from "./editor.js";
import { checkEntries, checkOptions } from "./entry.js";
import { checkModuleFormat } from "./module-format.js";
import {
  canUseBuildwright,
  checkBuildwright,
  checkReflectMetadata,
  checkTsPatch,
  checkTypeScript,
} from "./packages.js";
import { checkConfigExists, checkSourcesExist } from "./scaffold.js";
import { checkTypegenFiles, checkTypegenRunsFirst } from "./typegen.js";

export interface Observation {
  /** An `Error` comes from a check that could not read a file. */
  readonly finding: Finding | Error;
  /** The tool that it is about, or `all` for something that every tool depends on. */
  readonly about: Tool | "all" | "none";
}

function* observe(
  check: Check,
  workspace: Workspace,
  about: Observation["about"],
  mayChange = true,
): Generator<Observation> {
  try {
    for (const finding of check(workspace)) {
      if (mayChange) yield { finding, about };
      else if (finding.level !== "suggestion") {
        yield { finding: { ...finding, change: undefined }, about };
      }
    }
  } catch (error) {
    yield { finding: new Error(messageOf(error)), about };
  }
}

/** Throws when package.json or a tsconfig is unreadable, since nearly every check needs them. */
export function requireReadable({ workspace }: Subject): void {
  void workspace.manifest;
  projectPaths(workspace);
}

/** The packages that the other checks count on. */
export function* examinePackages({ workspace, isBareRoot }: Subject): Generator<Observation> {
  if (!isBareRoot || [...toolsInUse(workspace)].length > 0) {
    yield* observe(checkBuildwright, workspace, "all");
  }
  if (!isBareRoot) yield* observe(checkTypeScript, workspace, "all");
}

/** The other findings, each made when it is asked for, in the order that their changes need. */
export function* examineSetUp(subject: Subject): Generator<Observation> {
  const { workspace, isPrimary, isBareRoot } = subject;
  // A script or configuration that names Buildwright would fail without it.
  const isInstalled = canUseBuildwright(workspace);
  if (!isBareRoot) {
    yield* observe(checkConfigExists, workspace, "all");
    yield* observe(checkEntries, workspace, "all", isInstalled || !workspace.version("ts-patch"));
    yield* observe(checkOptions, workspace, "all");
    yield* observe(checkModuleFormat, workspace, "none");
    if (isPrimary && !workspace.isDeno) yield* observe(checkSourcesExist, workspace, "none");
  }
  for (const { tool, use } of toolsInUse(workspace)) {
    yield* observe(() => tool.check(use, workspace), workspace, tool, isInstalled);
    yield* observe(() => checkTypegenRunsFirst(workspace, tool), workspace, tool, isInstalled);
  }
  yield* observe(checkHiddenCompilers, workspace, "none");
  yield* observe(checkTsPatch, workspace, "all");
  yield* observe(checkPatchApplied, workspace, "all", isInstalled);
  yield* observe(checkReflectMetadata, workspace, "none");
  yield* observe(checkTypegenFiles, workspace, "none", isInstalled);
  if (isPrimary && isInstalled) yield* observe(checkEditor, workspace, "none");
}

/** What tells two reports of one thing from reports of two. */
export function keyOf(finding: Finding | Error): string {
  if (finding instanceof Error) return finding.message;
  return [finding.file, finding.problem, finding.fix].join("\n");
}
