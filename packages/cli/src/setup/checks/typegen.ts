import { planTypegen, type TypegenPlan } from "@buildwright/hosts/typegen";
import { readJson } from "../../edit/json.js";
import { exists, readText, removeFile, writeFile } from "../../edit/text-file.js";
import {
  currentScripts,
  followsTypegen,
  packageScript,
  runsTypegen,
  type Script,
  scriptsOf,
  type ScriptText,
} from "../commands.js";
import { doubtIn, type Finding, listItemIn } from "../finding.js";
import { checkIgnored } from "../gitignore.js";
import { formatCommand } from "../package-manager.js";
import { projectPaths } from "../projects.js";
import { scriptFinding, withFirstCommand } from "../script-edits.js";
import { isChain } from "../shell/sequence.js";
import type { ScriptCommand } from "../shell/steps.js";
import { hasBuilders } from "../sources.js";
import { toolOf, toolsInUse } from "../tools/index.js";
import { needsTypegen, type Tool, type ToolUse } from "../tools/tool.js";
import type { Workspace } from "../workspace.js";

const IGNORE = "*.buildwright.d.*ts";

function typegenCommand(workspace: Workspace): string {
  const config = workspace.relative(workspace.configPath);
  const project = config === "tsconfig.json" ? [] : ["-p", config];
  return formatCommand(["buildwright", "typegen", ...project]);
}

/** The script with typegen first, or second after a command that generates the tsconfig. */
function withTypegen(script: Script, before: string | undefined, workspace: Workspace): ScriptText {
  const typegen = typegenCommand(workspace);
  if (before === undefined) return withFirstCommand(script, typegen, workspace);
  const start = `${before} && `;
  const text =
    isChain(script.text) && script.text.startsWith(start)
      ? script.text.slice(start.length)
      : script.text;
  return withFirstCommand({ ...script, text }, start + typegen, workspace);
}

/** A clean checkout lacks typegen's files, so a script that reads them must run typegen first. */
export function* checkTypegenRunsFirst(
  workspace: Workspace,
  tool: Tool,
  use: ToolUse,
): Iterable<Finding> {
  const reads = (call: ScriptCommand): boolean | undefined =>
    toolOf(call, workspace) === tool && tool.readsTypegen?.(call, workspace);
  for (const script of currentScripts(workspace)) {
    const call = script.commands.find((each) => reads(each) && !followsTypegen(workspace, each));
    if (!call) continue;
    const problem = `The script "${script.name}" runs ${call.program}, which sees builders only after typegen has run.`;
    if (exists(workspace.configPath)) {
      const failsNow = hasBuilders(workspace) && workspace.glob(`**/${IGNORE}`).length === 0;
      const edited = withTypegen(script, tool.beforeTypegen?.(use), workspace);
      yield scriptFinding(edited, failsNow ? "error" : "warning", problem);
    } else {
      const fix = 'Run "buildwright typegen" before it, in each package that has builders.';
      yield doubtIn(script.file, problem, fix);
    }
  }
}

function* ownScript(workspace: Workspace, reader: string): Iterable<Finding> {
  const isPresent = scriptsOf(workspace).some(
    (script) => script.name === "typegen" || (runsTypegen(script) && script.steps.length === 1),
  );
  if (isPresent || !exists(workspace.manifestPath)) return;
  const problem = `${reader} sees builders through typegen's files.`;
  const script = { ...packageScript(workspace, "typegen"), text: typegenCommand(workspace) };
  yield scriptFinding(script, "suggestion", problem);
}

/** Adds typegen's files to "include", as a tsconfig needs that lists its sources in "files". */
function* selectFiles({ unselected }: TypegenPlan, workspace: Workspace): Iterable<Finding> {
  for (const { configPath, pattern } of unselected) {
    const { configFiles } = workspace.loadConfig(configPath);
    const fileWith = (key: string): string | undefined =>
      configFiles.find((file) => readJson(file, [key]) !== undefined);
    // A new list would replace an inherited one, or the default of all files.
    const canAdd = (fileWith("include") ?? (fileWith("files") && configPath)) === configPath;
    const isListed = [readJson(configPath, ["include"])].flat().includes(pattern);
    if (!canAdd || isListed || !projectPaths(workspace).includes(configPath)) continue;
    const problem = "It leaves out typegen's files, so type checkers see no builders.";
    yield { ...listItemIn(configPath, problem, ["include"], pattern), level: "warning" };
  }
}

function* problemsOf(workspace: Workspace, plan: TypegenPlan): Iterable<Finding> {
  const { problems, failed, unselected } = plan;
  if (problems.length === 0) return;
  yield {
    level: failed ? "error" : "warning",
    file: workspace.configPath,
    problem: `typegen reports:\n${problems.join("\n").replace(/^/gm, "  ")}`,
    fix: `Follow ${problems.length > 1 ? "those messages" : "that message"}.`,
    unverified: unselected.length > 0,
  };
}

/** Finds stale files, and missing ones too if there is a `reader`: the name of a tool that needs them. */
function* declarations(plan: TypegenPlan, reader: string | undefined): Iterable<Finding> {
  const write = plan.write.filter(
    ({ path, text }) => (reader !== undefined || exists(path)) && readText(path) !== text,
  );
  const remove = plan.remove.filter(exists);
  const paths = [...write.map(({ path }) => path), ...remove];
  const stale = paths.filter(exists);
  const [file, ...others] = stale.length > 0 ? stale : paths;
  if (file === undefined) return;
  const more = others.length > 0 ? `, like ${others.length} more` : "";
  const done = remove.includes(file) ? "removed" : "written";
  const along = paths.length > 1 ? `, with ${paths.length - 1} more` : "";
  yield {
    level: stale.length > 0 ? "error" : "warning",
    file,
    problem:
      stale.length > 0
        ? `This file from typegen is out of date${more}.`
        : `This file is missing${more}. ${reader} sees builders only through such files.`,
    fix: 'Run "buildwright typegen", or keep "buildwright typegen --watch" running.',
    change: {
      summary: `${done} by typegen${along}`,
      apply: () => {
        for (const { path, text } of write) writeFile(path, text);
        remove.forEach(removeFile);
      },
    },
  };
}

export function* checkTypegenFiles(workspace: Workspace): Iterable<Finding> {
  if (!exists(workspace.configPath)) return;
  const reader = [...toolsInUse(workspace)].find(({ tool, use }) =>
    needsTypegen(tool, use, workspace),
  )?.tool.title;
  if (reader === undefined && workspace.glob(`**/${IGNORE}`).length === 0) return;
  if (reader !== undefined) {
    yield* ownScript(workspace, reader);
    yield* checkIgnored(workspace, IGNORE, ".buildwright.d.");
  }
  const plan = planTypegen(workspace.loadConfig());
  if (reader !== undefined) {
    yield* selectFiles(plan, workspace);
    yield* problemsOf(workspace, plan);
  }
  yield* declarations(plan, reader);
}
