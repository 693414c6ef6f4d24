import type { Finding } from "../../finding.js";
import type { Workspace } from "../../workspace.js";

/** Whether an install without development dependencies has the package. */
export function isInProduction({ manifest }: Workspace, name: string): boolean {
  return name in { ...manifest.dependencies };
}

/**
 * Holds back a change after which a tool loads Buildwright in production, while an install for
 * production would leave Buildwright out.
 */
export function unlessOnlyInDevelopment(finding: Finding, workspace: Workspace): Finding {
  const isOnlyInDevelopment =
    workspace.declares("buildwright") && !isInProduction(workspace, "buildwright");
  if (!isOnlyInDevelopment || !finding.change) return finding;
  const first = 'Move buildwright to "dependencies", since this loads it in production too.';
  const fix = `${first} Then run "buildwright init", or:\n${finding.fix}`;
  return { ...finding, fix, change: undefined };
}
