import { displayPath } from "@buildwright/hosts/project";
import { pendingDiff } from "../edit/diff.js";
import { startDryRun } from "../edit/dry-run.js";
import { exists } from "../edit/text-file.js";
import { requireReadable } from "./checks/index.js";
import { formatFinding } from "./finding.js";
import { Mender } from "./mend.js";
import { formatCommand } from "./package-manager.js";
import { formatRows, UNKNOWN_ADVICE, unknownRows } from "./report.js";
import { type Target, targetsFor } from "./scope.js";
import { toolsInUse } from "./tools/index.js";
import { compilerOf } from "./tools/tsc.js";

export interface InitFlags {
  readonly project?: string;
  readonly install?: boolean;
  readonly dryRun?: boolean;
}

/** A project without a tool of its own is told how to compile. */
function farewell(targets: readonly Target[]): string {
  const { workspace } = targets[0]!;
  const hasTools = targets.length > 1 || [...toolsInUse(workspace)].length > 0;
  if (hasTools || !exists(workspace.configPath)) return "Buildwright is set up.";
  const path = displayPath(workspace.configPath);
  const isBuild = workspace.loadConfig().references.length > 0;
  const words = [workspace.runner, ...compilerOf(workspace).split(" ")];
  if (isBuild) words.push("-b");
  if (path !== "tsconfig.json") words.push(...(isBuild ? [path] : ["-p", path]));
  return `Buildwright is set up. Compile with: ${formatCommand(words)}`;
}

/** Gives the exit code: 1 when a write or an install failed or was refused, and otherwise 0. */
export function runInit({ project, install = false, dryRun = false }: InitFlags): number {
  if (dryRun) startDryRun();
  const targets = targetsFor(project);
  targets.forEach(requireReadable);
  if (dryRun) console.log("Dry run: nothing is written or installed.\n");

  const mender = new Mender({ install, dryRun });
  const left = mender.mend(targets);
  const { changes, failures } = mender;
  const unknown = targets.flatMap(({ workspace }) => unknownRows(workspace));
  const isComplete = left.length + unknown.length + failures.size === 0;

  if (changes === 0) {
    console.log(
      isComplete ? "Nothing to change: Buildwright is already set up." : "Nothing changed.",
    );
  }
  if (dryRun && changes > 0) process.stdout.write(`\n${pendingDiff()}`);
  if (left.length > 0) {
    console.log(`\nLeft for you to do:\n\n${left.map(formatFinding).join("\n\n")}`);
  }
  if (unknown.length > 0) console.log(`\n${formatRows(unknown)}\n\n${UNKNOWN_ADVICE}`);
  if (isComplete && changes > 0 && !dryRun) console.log(`\n${farewell(targets)}`);
  for (const failure of failures) console.error(`buildwright: ${failure}`);
  return failures.size > 0 ? 1 : 0;
}
