import type { Finding } from "../../finding.js";
import type { Workspace } from "../../workspace.js";

/**
 * For a change after which a tool loads Buildwright in production. It is left to the user while a
 * production install would have no Buildwright.
 */
export function unlessOnlyInDevelopment(finding: Finding, workspace: Workspace): Finding {
  if (!workspace.hasBuildwrightOnlyInDevelopment || !finding.change) return finding;
  const first = 'Move buildwright to "dependencies", since this loads it in production too.';
  const fix = `${first} Then run "buildwright init", or:\n${finding.fix}`;
  return { ...finding, fix, change: undefined };
}
