import { displayPath, VERSION } from "@buildwright/hosts/project";
import { examinePackages, examineSetUp, keyOf, requireReadable } from "./checks/index.js";
import { type Finding, formatFinding } from "./finding.js";
import { count, formatRows, type Row, rowsOf, UNKNOWN_ADVICE } from "./report.js";
import { type Subject, subjectsFor } from "./scope.js";

const NO_TOOL =
  '  No script, dependency or configuration file compiles TypeScript.\n  Compile with "buildwright tsc": stock tsc does not expand @Builder.';

function heading({ workspace, isBareRoot }: Subject): string {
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
  const subjects = subjectsFor(project);
  subjects.forEach(requireReadable);
  const reported = new Map<string, Finding | Error>();
  const allRows: Row[] = [];
  for (const subject of subjects) {
    const observations = [...examinePackages(subject), ...examineSetUp(subject)];
    const rows = rowsOf(subject.workspace, observations);
    allRows.push(...rows);
    console.log(`${heading(subject)}\n`);
    if (rows.length > 0) console.log(`${formatRows(rows)}\n`);
    else if (subjects.length === 1) console.log(`${NO_TOOL}\n`);
    for (const { finding } of observations) {
      const isSuggestion = !(finding instanceof Error) && finding.level === "suggestion";
      if (isSuggestion || reported.has(keyOf(finding))) continue;
      reported.set(keyOf(finding), finding);
      console.log(`${finding instanceof Error ? finding.message : formatFinding(finding)}\n`);
    }
  }
  if (allRows.some(({ status }) => status === "not known")) console.log(`${UNKNOWN_ADVICE}\n`);
  const errors = [...reported.values()].filter(
    (finding) => finding instanceof Error || finding.level === "error",
  ).length;
  console.log(verdict(errors, reported.size - errors, allRows));
  return errors > 0 ? 1 : 0;
}
