import type { Finding, PackageRequest } from "./finding.js";
import type { Workspace } from "./workspace.js";

/** A finding whose fix is to install packages, which `init --install` does. */
export function packageFinding(
  workspace: Workspace,
  level: Finding["level"],
  problem: string,
  packages: readonly PackageRequest[],
): Finding {
  const commands = packages.map(({ name, range, dev }) =>
    workspace.install(`${dev ? "-D " : ""}${name}${range ? `@${range}` : ""}`),
  );
  return { level, file: workspace.manifestPath, problem, fix: commands.join("\n"), packages };
}
