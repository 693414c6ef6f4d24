import { dirname, join } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { readText } from "../edit/text-file.js";
import { callsOf, packageScript } from "./commands.js";
import { errorIn, type Finding } from "./finding.js";
import { packageFinding } from "./install.js";
import { isPatched, patchTypeScript } from "./patch.js";
import { scriptFinding, withFirstCommand } from "./script-edits.js";
import type { Workspace } from "./workspace.js";

export const PATCHED_COMPILER = "ts-patch/compiler";
const PATCH = "buildwright patch";
/** Succeeds in an install without development packages, which has no `buildwright` to run. */
const IS_ABSENT = `node -e "try{require.resolve('buildwright');process.exit(1)}catch{}"`;

/** Whether a script applies ts-patch, which makes tsc, and every tool that loads it, expand. */
export function patchesTypeScript(workspace: Workspace): boolean {
  if (workspace.hasNativeTypeScript) return false;
  return callsOf(workspace, "ts-patch", "buildwright").some(
    ({ program, args }) => args[0] === (program === "ts-patch" ? "install" : "patch"),
  );
}

/** The major version of ts-patch that goes with a version of TypeScript 5 or 6. */
export function tsPatchFor(typescriptVersion: string): number {
  return parseInt(typescriptVersion) >= 6 ? 4 : 3;
}

/** Asks for the ts-patch that goes with the project's TypeScript. */
export function tsPatchFinding(workspace: Workspace, problem: string): Finding {
  const range = String(tsPatchFor(workspace.version("typescript") ?? "6"));
  const finding = packageFinding(workspace, "error", problem, [
    { name: "ts-patch", range, dev: true },
  ]);
  const isYarnClassic = workspace.packageManager.name === "yarn-classic";
  const settings = readText(join(workspace.monorepo?.root ?? workspace.root, ".yarnrc"));
  const checksEngines = isYarnClassic && !/ignore-engines"? +"?true/.test(settings);
  if (range === "3" || !checksEngines || satisfies(process.versions.node, ">=22.15")) {
    return finding;
  }
  const fix = `Yarn installs ts-patch 4 only on Node 22.15 or later, though it runs on this one. Use such a Node, or add "ignore-engines true" to .yarnrc. Then:\n${finding.fix}`;
  return errorIn(finding.file, problem, fix);
}

export function hasTsPatch(workspace: Workspace): boolean {
  return workspace.declares("ts-patch") && workspace.version("ts-patch") !== undefined;
}

/** What it takes to have TypeScript 5 or 6 patched, for a tool that loads the compiler itself. */
export function* requirePatchedTypeScript(
  workspace: Workspace,
  tool: string,
  fixOnTypeScript7 = 'Leave type checks and declarations to "buildwright tsc".',
): Iterable<Finding> {
  const problem = `${tool} loads TypeScript itself, and sees builders only once ts-patch has patched it.`;
  if (workspace.hasNativeTypeScript) {
    const cause = `${problem} TypeScript 7 cannot be patched.`;
    return yield errorIn(workspace.manifestPath, cause, fixOnTypeScript7);
  }
  if (!workspace.version("typescript") || patchesTypeScript(workspace)) return;
  if (workspace.usesPlugAndPlay) {
    const fix = `Plug'n'Play keeps TypeScript in a read-only archive. Set "nodeLinker: node-modules" in .yarnrc.yml, run "yarn", and then "yarn buildwright init --install".`;
    return yield errorIn(workspace.manifestPath, problem, fix);
  }
  if (!hasTsPatch(workspace)) return yield tsPatchFinding(workspace, problem);
  const name = workspace.packageManager.name === "yarn-berry" ? "postinstall" : "prepare";
  const script = packageScript(workspace, name);
  const patch = workspace.shipsWith("buildwright") ? PATCH : `(${IS_ABSENT} || ${PATCH})`;
  yield scriptFinding(withFirstCommand(script, patch, workspace), "error", problem);
}

/** A new "prepare" script runs only at the next install, so TypeScript may be unpatched still. */
export function* checkPatchApplied(workspace: Workspace): Iterable<Finding> {
  const manifest = workspace.packageFile("typescript", "package.json");
  if (!manifest || !patchesTypeScript(workspace) || isPatched(dirname(manifest))) return;
  const apply = (): void => void patchTypeScript(workspace.root);
  const change = { summary: "patched the installed TypeScript", apply, changesPackages: true };
  const problem = "A script applies ts-patch, but the installed TypeScript is not patched yet.";
  const canPatch = workspace.version("ts-patch") !== undefined;
  yield errorIn(workspace.manifestPath, problem, `npx ${PATCH}`, canPatch ? change : undefined);
}
