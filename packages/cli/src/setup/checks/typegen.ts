import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { ancestors, loadConfig } from "@buildwright/hosts/project";
import { applyTypegen, planTypegen } from "@buildwright/hosts/typegen";
import { editFile, lineBreakOf, readText } from "../../edit/text-file.js";
import { callsOf, runsTypegen, scriptsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import type { Workspace } from "../workspace.js";
import { scriptFinding } from "../script-edits.js";

const IGNORE = "*.buildwright.d.*ts";
/** Programs that check types without expanding. */
const CHECKERS = ["vue-tsc", "svelte-check", "tsgo"];

/** The tool that sees builders only through typegen's files. */
function reader(workspace: Workspace): string | undefined {
  if (workspace.hasNativeTypeScript) return "An editor on TypeScript 7";
  if (workspace.declares("typescript-eslint") || workspace.declares("@typescript-eslint/parser"))
    return "typescript-eslint";
  return callsOf(workspace, ...CHECKERS)[0]?.program;
}

function* scripts(workspace: Workspace, tool: string): Iterable<Finding> {
  const command = `buildwright typegen${workspace.configPath === workspace.path("tsconfig.json") ? "" : ` -p ${JSON.stringify(relative(workspace.root, workspace.configPath))}`}`;
  const lintsTypes = workspace
    .glob("{eslint.config.*,.eslintrc,.eslintrc.*}")
    .some((file) => /TypeChecked|type-check|\bproject(Service)?["']?\s*:/.test(readText(file)));
  const needsFiles = (program: string): boolean =>
    CHECKERS.includes(program) || (program === "eslint" && lintsTypes);
  const all = scriptsOf(workspace);
  if (!all.some(runsTypegen) && !all.some(({ name }) => name === "typegen")) {
    yield scriptFinding(
      workspace,
      "suggestion",
      `${tool} sees builders through typegen's files.`,
      "typegen",
      command,
    );
  }
  for (const script of all) {
    const call = script.commands.find(({ program }) => needsFiles(program));
    const prepared = all.some(
      (other) =>
        (other === script || other.name === `pre${script.name}`) && /\btypegen\b/.test(other.text),
    );
    if (!call || prepared) continue;
    const problem = `The script "${script.name}" runs ${call.program}, which sees builders only after typegen has run.`;
    yield scriptFinding(workspace, "warning", problem, script.name, `${command} && ${script.text}`);
  }
}

function* ignoreRule(workspace: Workspace): Iterable<Finding> {
  const folders = ancestors(workspace.root);
  const top = folders.findIndex((folder) => existsSync(join(folder, ".git")));
  if (
    folders
      .slice(0, Math.max(top, 0) + 1)
      .some((folder) => readText(join(folder, ".gitignore")).includes(".buildwright.d."))
  )
    return;
  const file = workspace.path(".gitignore");
  const addRule = (text: string): string =>
    text + (/(^|[\r\n])$/.test(text) ? "" : lineBreakOf(text)) + IGNORE + lineBreakOf(text);
  const change = { summary: `added ${IGNORE}`, apply: () => editFile(file, addRule) };
  yield {
    level: "suggestion",
    file,
    problem: "Git does not ignore typegen's files.",
    fix: `Add the line ${IGNORE}`,
    change,
  };
}

function* declarations(workspace: Workspace, tool: string | undefined): Iterable<Finding> {
  const plan = planTypegen(loadConfig(workspace.configPath));
  const paths = [...plan.write.map(({ path }) => path), ...plan.remove];
  const stale = paths.filter(existsSync);
  const fix = 'Run "buildwright typegen", or keep "buildwright typegen --watch" running.';
  if (plan.problems.length > 0) {
    const problem = `typegen reports:\n${plan.problems.join("\n").replace(/^/gm, "  ")}`;
    yield {
      level: plan.failed ? "error" : "warning",
      file: workspace.configPath,
      problem,
      fix: `Follow ${plan.problems.length > 1 ? "those messages" : "that message"}.`,
    };
  }
  if (paths.length === 0) return;
  const [file, ...others] = (stale.length > 0 ? stale : paths) as [string, ...string[]];
  const more = others.length > 0 ? `, like ${others.length} more` : "";
  yield {
    level: stale.length > 0 ? "error" : "warning",
    file,
    problem:
      stale.length > 0
        ? `This file from typegen is out of date${more}.`
        : `This file is missing${more}. ${tool ?? "Stock tsc"} sees builders only through such files.`,
    fix,
    change: {
      summary: `${plan.remove.includes(file) ? "removed" : "written"} by typegen${paths.length > 1 ? `, with ${paths.length - 1} more` : ""}; keep "buildwright typegen --watch" running while you edit`,
      apply: () => applyTypegen(plan),
    },
  };
}

export function* checkTypegen(workspace: Workspace): Iterable<Finding> {
  if (!existsSync(workspace.configPath)) return;
  const tool = reader(workspace);
  if (
    !tool &&
    !scriptsOf(workspace).some(runsTypegen) &&
    workspace.glob(`**/${IGNORE}`).length === 0
  )
    return;
  if (tool && existsSync(workspace.manifestPath)) yield* scripts(workspace, tool);
  if (tool) yield* ignoreRule(workspace);
  yield* declarations(workspace, tool);
}
