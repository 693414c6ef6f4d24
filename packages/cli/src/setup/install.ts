import { displayPath } from "@buildwright/hosts/project";
import spawn from "cross-spawn";
import type { Finding, PackageRequest } from "./finding.js";
import { formatCommand } from "./package-manager.js";
import type { Workspace } from "./workspace.js";

/** A finding whose fix is to install packages, which `init --install` does. */
export function packageFinding(
  workspace: Workspace,
  level: Finding["level"],
  problem: string,
  packages: readonly PackageRequest[],
): Finding {
  const fix = workspace.packageManager.commandsFor(packages).map(formatCommand).join("\n");
  return { level, file: workspace.manifestPath, problem, fix, packages };
}

function run(words: readonly string[], directory: string): void {
  const [program, ...args] = words as [string, ...string[]];
  const env = { ...process.env };
  // With this, a package manager would remove the development packages.
  if (env.NODE_ENV === "production") delete env.NODE_ENV;
  const { error, status } = spawn.sync(program, args, { cwd: directory, env, stdio: "inherit" });
  if (error) {
    throw new Error(
      `This project uses ${program}, which could not be started (${error.message}). Install it, or run "${formatCommand(words)}" yourself, and then run init again.`,
    );
  }
  if (status !== 0) {
    throw new Error(`"${formatCommand(words)}" failed. Mend what it reports and run init again.`);
  }
}

/** Runs the project's package manager. A dry run only says so, and goes on as if it had. */
export function installPackages(
  workspace: Workspace,
  requests: readonly PackageRequest[],
  isDryRun: boolean,
): void {
  const folder = displayPath(workspace.root);
  const where = folder === "." ? "" : ` in ${folder}`;
  for (const words of workspace.packageManager.commandsFor(requests)) {
    console.log(`${isDryRun ? "Would run" : "Running"}${where}: ${formatCommand(words)}`);
    if (!isDryRun) run(words, workspace.root);
  }
  if (isDryRun) workspace.assumeInstalled(requests);
}
