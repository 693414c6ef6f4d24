import { displayPath } from "@buildwright/hosts/project";
import type { Observation } from "./checks/index.js";
import { USE_MIRROR } from "./finding.js";
import { toolsInUse } from "./tools/index.js";
import { needsTypegen, type Tool, type ToolUse } from "./tools/tool.js";
import { unknownReaders } from "./unknown/readers.js";
import type { Workspace } from "./workspace.js";

export type Status = "set up" | "broken" | "not verified" | "not known";

/** One line in the list of the tools that read a package's TypeScript. */
export interface Row {
  readonly status: Status;
  readonly title: string;
  /** Where it was found. */
  readonly evidence: string;
}

export const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? "" : "s"}`;

const isError = ({ finding }: Observation): boolean =>
  finding instanceof Error || finding.level === "error";

const isDoubt = ({ finding }: Observation): boolean =>
  "unverified" in finding && finding.unverified === true;

/** Whether it shows that typegen's files are missing, out of date or out of a checker's reach. */
function spoilsTypegen(observation: Observation): boolean {
  const { about, finding } = observation;
  if (about !== "typegen") return false;
  if (finding instanceof Error || isDoubt(observation)) return true;
  return finding.level !== "suggestion" && finding.change !== undefined;
}

function statusOf(tool: Tool, readsTypegen: boolean, observations: readonly Observation[]): Status {
  const own = observations.filter(({ about }) => about === tool);
  if (own.some(isError)) return "broken";
  const lacksBasis = observations.some((each) => each.about === "all" && isError(each));
  const lacksFiles = readsTypegen && observations.some(spoilsTypegen);
  return own.some(isDoubt) || lacksBasis || lacksFiles ? "not verified" : "set up";
}

function evidenceOf({ calls, configFiles, packages }: ToolUse): string {
  const scripts = [...new Set(calls.map(({ script }) => `"${script}"`))];
  const places = configFiles.map(displayPath);
  if (scripts.length > 0) {
    places.unshift(`script${scripts.length > 1 ? "s" : ""} ${scripts.join(", ")}`);
  }
  if (places.length > 0) return places.join("; ");
  return packages.length > 0 ? `dependency ${packages.join(", ")}` : "";
}

export function unknownRows(workspace: Workspace): Row[] {
  return unknownReaders(workspace).map((reader) => ({ status: "not known", ...reader }));
}

export function rowsOf(workspace: Workspace, observations: readonly Observation[]): Row[] {
  const known = [...toolsInUse(workspace)].map(({ tool, use }) => ({
    status: statusOf(tool, needsTypegen(tool, use, workspace), observations),
    title: tool.title,
    evidence: evidenceOf(use),
  }));
  return [...known, ...unknownRows(workspace)];
}

export function formatRows(rows: readonly Row[]): string {
  const widthOf = (key: "status" | "title"): number =>
    Math.min(32, Math.max(...rows.map((row) => row[key].length)));
  const lines = rows.map(({ status, title, evidence }) =>
    `  ${status.padEnd(widthOf("status"))}  ${title.padEnd(widthOf("title"))}  ${evidence}`.trimEnd(),
  );
  return lines.join("\n");
}

export const UNKNOWN_ADVICE = `Buildwright cannot vouch for a tool that is not known or not verified. If it compiles or checks
a class with @Builder, and takes none of Buildwright's plugins:
  ${USE_MIRROR}`;
