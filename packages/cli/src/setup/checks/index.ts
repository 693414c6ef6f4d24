import { messageOf } from "../../message.js";
import type { Finding } from "../finding.js";
import { projectPaths } from "../projects.js";
import type { Target } from "../scope.js";
import { toolsInUse } from "../tools/index.js";
import type { Tool } from "../tools/tool.js";
import { checkPatchApplied } from "../ts-patch.js";
import { checkHiddenCompilers } from "../unknown/hidden-compilers.js";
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
  /** One tool, `all` tools, those that read the files of `typegen`, or `none` of them. */
  readonly about: Tool | "all" | "typegen" | "none";
}

/** A check reads the disk between findings, and so sees what `init` changed for the earlier ones. */
type Check = (workspace: Workspace) => Iterable<Finding>;

/** Runs a check. Without `mayChange`, its findings lose their changes, and are left to the user. */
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

/** The folders in which frameworks generate a tsconfig, and the command that does it. */
const GENERATED_CONFIGS = { ".nuxt/": "nuxt prepare", ".svelte-kit/": "svelte-kit sync" };

/** Throws when package.json or a tsconfig is unreadable, since nearly every check needs them. */
export function requireReadable({ workspace }: Target): void {
  void workspace.manifest;
  try {
    projectPaths(workspace);
  } catch (cause) {
    const problem = messageOf(cause);
    const generator = Object.entries(GENERATED_CONFIGS).find(([folder]) =>
      problem.includes(folder),
    );
    if (!generator) throw cause;
    const fix = `Run "${workspace.runner} ${generator[1]}" first: it generates that file.`;
    throw new Error(`${problem}\n${fix}`, { cause });
  }
}

/** Checks that Buildwright and TypeScript are installed, as the other checks need. */
export function* examinePackages({ workspace, isBareRoot }: Target): Generator<Observation> {
  if (!isBareRoot || [...toolsInUse(workspace)].length > 0) {
    yield* observe(checkBuildwright, workspace, "all");
  }
  if (!isBareRoot) yield* observe(checkTypeScript, workspace, "all");
}

/** Runs the other checks, one finding at a time, in the order in which changes must be made. */
export function* examineSetUp(target: Target): Generator<Observation> {
  const { workspace, isPrimary, isBareRoot } = target;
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
    yield* observe(() => tool.check?.(use, workspace) ?? [], workspace, tool, isInstalled);
    yield* observe(() => checkTypegenRunsFirst(workspace, tool, use), workspace, tool, isInstalled);
  }
  yield* observe(checkHiddenCompilers, workspace, "none");
  yield* observe(checkTsPatch, workspace, "all");
  yield* observe(checkPatchApplied, workspace, "all", isInstalled);
  yield* observe(checkReflectMetadata, workspace, "none");
  yield* observe(checkTypegenFiles, workspace, "typegen", isInstalled);
  if (isInstalled) yield* observe(() => checkEditor(workspace, isPrimary), workspace, "none");
}

/** Equal for two findings that report the same thing, as checks of several packages may. */
export function keyOf(finding: Finding | Error): string {
  if (finding instanceof Error) return finding.message;
  return [finding.file, finding.problem, finding.fix].join("\n");
}
