import { displayPath, VERSION } from "@buildwright/hosts/project";
import { examinePackages, examineSetUp, keyOf, requireReadable } from "./checks/index.js";
import { type Finding, formatFinding } from "./finding.js";
import { count, formatRows, type Row, rowsOf, UNKNOWN_ADVICE } from "./report.js";
import { type Target, targetsFor } from "./scope.js";
import { compilerOf } from "./tools/tsc.js";

function noTool({ workspace }: Target): string {
  return `  No script, dependency or configuration file compiles TypeScript.
  Compile with "${compilerOf(workspace)}": stock tsc does not expand @Builder.`;
}

function heading({ workspace, isBareRoot }: Target): string {
  const typescript = workspace.version("typescript") ?? "not installed";
  const versions = `Buildwright ${VERSION}, TypeScript ${typescript}, Node ${process.versions.node}`;
  const file = isBareRoot ? workspace.manifestPath : workspace.configPath;
  return `Checking ${displayPath(file)} (${versions})`;
}

function verdict(errors: number, warnings: number, rows: readonly Row[]): string {
  const open = rows.filter(({ status }) => status === "not known" || status === "not verified");
  if (errors + warnings + open.length === 0) return "No problems found.";
  const found = `Found ${count(errors, "error")} and ${count(warnings, "warning")}.`;
  if (open.length === 0) return found;
  return `${found} Not verified: ${[...new Set(open.map(({ title }) => title))].join(", ")}.`;
}

/** Gives the exit code: 1 when there is an error. */
export function runDoctor(project: string | undefined): number {
  const targets = targetsFor(project);
  targets.forEach(requireReadable);
  const reported = new Map<string, Finding | Error>();
  const allRows: Row[] = [];
  for (const target of targets) {
    const observations = [...examinePackages(target), ...examineSetUp(target)];
    const rows = rowsOf(target.workspace, observations);
    allRows.push(...rows);
    console.log(`${heading(target)}\n`);
    if (rows.length > 0) console.log(`${formatRows(rows)}\n`);
    else if (targets.length === 1) console.log(`${noTool(target)}\n`);
    for (const { finding } of observations) {
      const isSuggestion = !(finding instanceof Error) && finding.level === "suggestion";
      if (isSuggestion || reported.has(keyOf(finding))) continue;
      reported.set(keyOf(finding), finding);
      console.log(`${finding instanceof Error ? finding.message : formatFinding(finding)}\n`);
    }
  }
  const levels = [...reported.values()].map((each) =>
    each instanceof Error ? "error" : each.level,
  );
  const errors = levels.filter((level) => level === "error").length;
  const warnings = levels.filter((level) => level === "warning").length;
  // One error, such as a missing entry, leaves every tool unverified. Its fix is then the advice.
  const isInDoubt = ({ status }: Row): boolean =>
    status === "not known" || (status === "not verified" && errors === 0);
  if (allRows.some(isInDoubt)) console.log(`${UNKNOWN_ADVICE}\n`);
  console.log(verdict(errors, warnings, allRows));
  return errors > 0 ? 1 : 0;
}
