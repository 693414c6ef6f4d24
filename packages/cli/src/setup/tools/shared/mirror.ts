import { isOwnCommand, pathIn, valuesOf } from "../../commands.js";
import type { Finding } from "../../finding.js";
import { checkIgnored } from "../../gitignore.js";
import { formatCommand } from "../../package-manager.js";
import type { ScriptCommand } from "../../shell/steps.js";
import type { Workspace } from "../../workspace.js";

/** Where `init` has the mirror written. A tsconfig's `include` passes over a hidden folder. */
export const MIRROR = ".buildwright";

/** The command that mirrors a file or a folder, and what it imports, for a tool without plugins. */
export function mirrorCommand(workspace: Workspace, source: string, out: string): string {
  return formatCommand([
    workspace.runner,
    "buildwright",
    "expand",
    source,
    "--out",
    out,
    "--map-all",
  ]);
}

/** The folders into which the commands write a mirror. */
export function mirrorsWrittenBy(calls: readonly ScriptCommand[]): string[] {
  return calls
    .filter((call) => isOwnCommand(call, "expand"))
    .flatMap((call) => valuesOf(call, ["-o", "--out"]).map((out) => pathIn(call, out)));
}

export function checkMirrorIgnored(workspace: Workspace): Iterable<Finding> {
  return checkIgnored(workspace, `${MIRROR}/`);
}
