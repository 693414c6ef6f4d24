import { displayPath, VERSION } from "@buildwright/hosts/project";
import { examine } from "./checks/index.js";
import { formatFinding } from "./finding.js";
import { Workspace } from "./workspace.js";

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? "" : "s"}`;

/** Gives the exit code: 1 when there is an error. */
export function runDoctor(project: string | undefined): number {
  const workspace = new Workspace(project);
  const findings = [...examine(workspace)].filter(
    (finding) => finding instanceof Error || finding.level !== "suggestion",
  );
  const errors = findings.filter(
    (finding) => finding instanceof Error || finding.level === "error",
  ).length;
  const versions = `Buildwright ${VERSION}, TypeScript ${workspace.version("typescript") ?? "not installed"}, Node ${process.versions.node}`;
  console.log(`Checking ${displayPath(workspace.configPath)} (${versions})\n`);
  for (const finding of findings)
    console.log(`${finding instanceof Error ? finding.message : formatFinding(finding)}\n`);
  console.log(
    findings.length === 0
      ? "No problems found."
      : `Found ${count(errors, "error")} and ${count(findings.length - errors, "warning")}.`,
  );
  return errors > 0 ? 1 : 0;
}
