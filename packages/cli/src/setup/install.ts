import { dirname, relative } from "node:path";
import { displayPath, findUp, withSlashes } from "@buildwright/hosts/project";
import spawn from "cross-spawn";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { readJson } from "../edit/json.js";
import { errorIn, type Finding } from "./finding.js";
import { packageFolder } from "./installed.js";
import { formatCommand, type PackageRequest } from "./package-manager.js";
import type { Workspace } from "./workspace.js";

/** The request in a form that keeps a version which is installed, or which package.json lists. */
function keepingVersion(workspace: Workspace, request: PackageRequest): PackageRequest {
  const listed = workspace.range(request.name);
  if (listed !== undefined) return { ...request, range: listed, isListed: true };
  const installed = workspace.version(request.name);
  const isFromRegistry = validRange(request.range ?? "*") !== null;
  return installed && isFromRegistry ? { ...request, range: installed } : request;
}

/** A finding whose fix is to install packages, which `init --install` does. */
export function packageFinding(
  workspace: Workspace,
  level: Finding["level"],
  problem: string,
  requests: readonly PackageRequest[],
): Finding {
  const packages = requests.map((request) => keepingVersion(workspace, request));
  const fix = workspace.packageManager.commandsFor(packages).map(formatCommand).join("\n");
  return { level, file: workspace.manifestPath, problem, fix, packages };
}

/**
 * An error that only another version of a package mends, given as in `typescript@6`. That version
 * may refuse code that passes now, so the choice is the user's.
 */
export function versionFinding(workspace: Workspace, problem: string, wanted: string): Finding {
  const flag = workspace.shipsWith(wanted.replace(/(?<=.)@.*/, "")) ? "" : "-D ";
  const fix = workspace.install(flag + wanted);
  return { ...errorIn(workspace.manifestPath, problem, fix), needsOtherVersion: true };
}

/** The installed packages that any install would replace: with the locked version, or one in range. */
function outOfStep(workspace: Workspace): string[] {
  const lockfile = findUp(workspace.root, "package-lock.json");
  const locked = (lockfile ? (readJson(lockfile, ["packages"]) ?? {}) : {}) as Record<
    string,
    { version?: string }
  >;
  return workspace.dependencies.flatMap((name) => {
    const installed = workspace.version(name);
    if (!installed) return [];
    const key =
      lockfile && withSlashes(relative(dirname(lockfile), packageFolder(workspace.root, name)!));
    const wanted = [workspace.range(name), key && locked[key]?.version].find(
      (range) =>
        range && validRange(range) && !satisfies(installed, range, { includePrerelease: true }),
    );
    return wanted ? `${name} ${installed} with ${wanted}` : [];
  });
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
  const replaced = isDryRun ? [] : outOfStep(workspace);
  if (replaced.length > 0) {
    throw new Error(
      `An install would replace ${replaced.join(", and ")}. Make package.json and the lockfile agree with what is installed, and run init again.`,
    );
  }
  const folder = displayPath(workspace.root);
  const where = folder === "." ? "" : ` in ${folder}`;
  for (const words of workspace.packageManager.commandsFor(requests)) {
    console.log(`${isDryRun ? "Would run" : "Running"}${where}: ${formatCommand(words)}`);
    if (!isDryRun) run(words, workspace.root);
  }
  if (isDryRun) workspace.assumeInstalled(requests);
}
