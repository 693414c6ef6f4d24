import { displayPath, loadConfig } from "@buildwright/hosts/project";
import { examine } from "./checks/index.js";
import { type Finding, formatFinding, messageOf } from "./finding.js";
import { Workspace } from "./workspace.js";

function compileCommand({ configPath }: Workspace): string {
  const path = displayPath(configPath);
  const flag = loadConfig(configPath).references.length > 0 ? " -b" : "";
  return `npx buildwright tsc${path === "tsconfig.json" ? flag : `${flag || " -p"} ${JSON.stringify(path)}`}`;
}

/** Gives the exit code: 1 when a file could not be read or written, but not for steps that are left to the user. */
export function runInit(project: string | undefined): number {
  const left: Finding[] = [];
  const failures: string[] = [];
  let changes = 0;
  const workspace = new Workspace(project);
  for (const finding of examine(workspace)) {
    if (finding instanceof Error) failures.push(finding.message);
    else if (!finding.change) left.push(finding);
    else {
      try {
        finding.change.apply();
        changes++;
        console.log(`${displayPath(finding.file)}: ${finding.change.summary}`);
      } catch (error) {
        failures.push(`Could not write ${displayPath(finding.file)}: ${messageOf(error)}`);
        left.push({ ...finding, change: undefined });
      }
    }
  }
  if (changes === 0 && failures.length === 0)
    console.log(
      left.length === 0 ? "Nothing to change: Buildwright is already set up." : "Nothing changed.",
    );
  if (left.length > 0)
    console.log(`\nLeft for you to do:\n\n${left.map(formatFinding).join("\n\n")}`);
  else if (changes > 0 && failures.length === 0)
    console.log(`\nBuildwright is set up. Compile with: ${compileCommand(workspace)}`);
  for (const failure of failures) console.error(`buildwright: ${failure}`);
  return failures.length > 0 ? 1 : 0;
}
