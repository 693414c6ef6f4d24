import { callsOf } from "./commands.js";
import type { Finding } from "./finding.js";
import { packageFinding } from "./install.js";
import { scriptFinding } from "./script-edits.js";
import type { Workspace } from "./workspace.js";

/** Whether a script runs `ts-patch install`, which makes tsc, and every tool that loads TypeScript, expand. */
export function patchesTypeScript(workspace: Workspace): boolean {
  return (
    !workspace.hasNativeTypeScript &&
    callsOf(workspace, "ts-patch").some(({ args }) => args[0] === "install")
  );
}

/** The major version of ts-patch that goes with a version of TypeScript 5 or 6. */
export function tsPatchFor(typescriptVersion: string): number {
  return parseInt(typescriptVersion) >= 6 ? 4 : 3;
}

/** What it takes to have TypeScript 5.9 or 6 patched, for a tool that loads the compiler itself. */
export function* requirePatchedTypeScript(
  workspace: Workspace,
  problem: string,
): Iterable<Finding> {
  const version = workspace.version("typescript");
  if (!version || patchesTypeScript(workspace)) return;
  if (!workspace.declares("ts-patch")) {
    const request = { name: "ts-patch", range: String(tsPatchFor(version)), dev: true };
    yield packageFinding(workspace, "error", problem, [request]);
    return;
  }
  const prepare = workspace.scripts.find(([name]) => name === "prepare")?.[1];
  const text = prepare ? `ts-patch install --silent && ${prepare}` : "ts-patch install --silent";
  yield scriptFinding(workspace, "error", problem, "prepare", text);
}
