import { join } from "node:path";
import { ancestors } from "@buildwright/hosts/project";
import { planTypegen, type TypegenPlan } from "@buildwright/hosts/typegen";
import {
  editFile,
  exists,
  lineBreakOf,
  readText,
  removeFile,
  writeFile,
} from "../../edit/text-file.js";
import { followsTypegen, runsTypegen, scriptsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import { formatCommand } from "../package-manager.js";
import { scriptFinding } from "../script-edits.js";
import type { Tool } from "../tools/tool.js";
import { toolOf, toolsInUse } from "../tools/index.js";
import type { Workspace } from "../workspace.js";

const IGNORE = "*.buildwright.d.*ts";

function typegenCommand(workspace: Workspace): string {
  const config = workspace.relative(workspace.configPath);
  const project = config === "tsconfig.json" ? [] : ["-p", config];
  return formatCommand(["buildwright", "typegen", ...project]);
}

/** The files are not in a clean checkout, so a script that reads them writes them first. */
export function* checkTypegenRunsFirst(workspace: Workspace, tool: Tool): Iterable<Finding> {
  for (const { name, text, commands } of scriptsOf(workspace)) {
    const call = commands.find(
      (each) =>
        toolOf(each, workspace) === tool &&
        tool.readsTypegen?.(each, workspace) &&
        !followsTypegen(workspace, each),
    );
    if (!call) continue;
    const problem = `The script "${name}" runs ${call.program}, which sees builders only after typegen has run.`;
    if (exists(workspace.configPath)) {
      const edited = `${typegenCommand(workspace)} && ${text}`;
      yield scriptFinding(workspace, "warning", problem, name, edited);
    } else {
      const fix = 'Run "buildwright typegen" before it, in each package that has builders.';
      yield { level: "warning", file: workspace.manifestPath, problem, fix, unverified: true };
    }
  }
}

function* ownScript(workspace: Workspace, reader: string): Iterable<Finding> {
  const isPresent = scriptsOf(workspace).some(
    (script) => script.name === "typegen" || (runsTypegen(script) && script.steps.length === 1),
  );
  if (isPresent || !exists(workspace.manifestPath)) return;
  const problem = `${reader} sees builders through typegen's files.`;
  yield scriptFinding(workspace, "suggestion", problem, "typegen", typegenCommand(workspace));
}

function* ignoreRule(workspace: Workspace): Iterable<Finding> {
  const folders = ancestors(workspace.root);
  const top = folders.findIndex((folder) => exists(join(folder, ".git")));
  const isIgnored = folders
    .slice(0, Math.max(top, 0) + 1)
    .some((folder) => readText(join(folder, ".gitignore")).includes(".buildwright.d."));
  if (isIgnored) return;
  const file = workspace.path(".gitignore");
  const addRule = (text: string): string => {
    const lineBreak = lineBreakOf(text);
    const endsLine = /(^|[\r\n])$/.test(text);
    return `${text}${endsLine ? "" : lineBreak}${IGNORE}${lineBreak}`;
  };
  yield {
    level: "suggestion",
    file,
    problem: "Git does not ignore typegen's files.",
    fix: `Add the line ${IGNORE}`,
    change: { summary: `added ${IGNORE}`, apply: () => editFile(file, addRule) },
  };
}

function* problemsOf(workspace: Workspace, { problems, failed }: TypegenPlan): Iterable<Finding> {
  if (problems.length === 0) return;
  yield {
    level: failed ? "error" : "warning",
    file: workspace.configPath,
    problem: `typegen reports:\n${problems.join("\n").replace(/^/gm, "  ")}`,
    fix: `Follow ${problems.length > 1 ? "those messages" : "that message"}.`,
  };
}

/** Without a reader, a file that is there must be right, but none is missed. */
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
    tool.needsTypegen?.(use, workspace),
  )?.tool.title;
  if (reader === undefined && workspace.glob(`**/${IGNORE}`).length === 0) return;
  if (reader !== undefined) {
    yield* ownScript(workspace, reader);
    yield* ignoreRule(workspace);
  }
  const plan = planTypegen(workspace.loadConfig());
  if (reader !== undefined) yield* problemsOf(workspace, plan);
  yield* declarations(plan, reader);
}
