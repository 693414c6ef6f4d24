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
  if (workspace.declares(request.name)) return { ...request, isListed: true };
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
export function outOfStep(workspace: Workspace): string[] {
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

function run(words: readonly string[], directory: string, stdio: "inherit" | "pipe"): string {
  const [program, ...args] = words as [string, ...string[]];
  const env = { ...process.env };
  // With this, a package manager would remove the development packages.
  if (env.NODE_ENV === "production") delete env.NODE_ENV;
  const result = spawn.sync(program, args, { cwd: directory, env, stdio, encoding: "utf8" });
  if (result.error) {
    throw new Error(
      `This project uses ${program}, which could not be started (${result.error.message}). Install it, and run init again.`,
    );
  }
  if (result.status !== 0) {
    const failure = `"${formatCommand(words)}" failed. Mend what it reports and run init again.`;
    throw new Error(`${failure}\n${result.stderr ?? ""}`.trim());
  }
  return result.stdout ?? "";
}

const NPM_REHEARSAL = [
  "--dry-run",
  "--ignore-scripts",
  "--no-audit",
  "--loglevel=warn",
  "--no-color",
];

/** The installed packages that npm says the command would replace, as in `semver 7.5.0 with 7.7.2`. */
function replacedByNpm(words: readonly string[], directory: string): string[] {
  const plan = run([...words, ...NPM_REHEARSAL], directory, "pipe");
  return [...plan.matchAll(/^change (\S+) (\S+) => (\S+)/gm)]
    .filter(([, , from, to]) => from !== to)
    .map(([, name, from, to]) => `${name} ${from} with ${to}`);
}

export function refusalToReplace(replaced: readonly string[]): string {
  return `An install would replace ${replaced.join(", and ")}. Run an install of your own, or make package.json and the lockfile agree with what is installed. Then run init again.`;
}

function refuseToReplace(replaced: readonly string[]): void {
  if (replaced.length > 0) throw new Error(refusalToReplace(replaced));
}

/**
 * When a new package needs a later version of an installed one, npm updates that one, so that both
 * can share it. In that case, this has npm put the new package's dependencies in a folder of their own.
 */
function keepingOthers(words: readonly string[], directory: string): readonly string[] {
  if (words[0] !== "npm" || replacedByNpm(words, directory).length === 0) return words;
  const nesting = [...words, "--install-strategy=shallow"];
  refuseToReplace(replacedByNpm(nesting, directory));
  return nesting;
}

/** Runs the project's package manager. A dry run only says so, and goes on as if it had. */
export function installPackages(
  workspace: Workspace,
  requests: readonly PackageRequest[],
  isDryRun: boolean,
): void {
  const { root, packageManager } = workspace;
  const commands = packageManager.commandsFor(requests);
  const where = displayPath(root) === "." ? "" : ` in ${displayPath(root)}`;
  if (isDryRun) {
    for (const words of commands) console.log(`Would run${where}: ${formatCommand(words)}`);
    return workspace.assumeInstalled(requests);
  }
  refuseToReplace(outOfStep(workspace));
  for (const command of commands) {
    const words = keepingOthers(command, root);
    console.log(`Running${where}: ${formatCommand(words)}`);
    run(words, root, "inherit");
  }
}
