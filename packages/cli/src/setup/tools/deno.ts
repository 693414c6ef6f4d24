import { DENO_INDEX } from "@buildwright/hosts/typegen";
import { readJson } from "../../edit/json.js";
import { exists } from "../../edit/text-file.js";
import { editIn, type Finding, listItemIn, settingIn } from "../finding.js";
import { scriptFinding } from "../script-edits.js";
import type { Workspace } from "../workspace.js";
import {
  ALL_FLAGS,
  checkTask,
  denoCallsIn,
  PRELOAD_FILE,
  tasksOf,
  typegenCommand,
} from "./deno-tasks.js";
import { firstFile } from "./shared/config-files.js";
import type { Tool } from "./tool.js";

const CONFIG_FILES = ["deno.json", "deno.jsonc"];
const INDEX = `./${DENO_INDEX}`;

/** Deno follows the tsconfig only while deno.json has no compiler options: adding one ends that. */
function goesByTsconfig(config: string, workspace: Workspace): boolean {
  if (readJson(config, ["compilerOptions"]) !== undefined) return false;
  if (!exists(workspace.configPath)) return false;
  return Object.keys(workspace.loadConfig().compilerOptions).some((name) => name !== "plugins");
}

function* checkTypes(config: string, workspace: Workspace): Iterable<Finding> {
  const isInTsconfig = goesByTsconfig(config, workspace);
  const file = isInTsconfig ? workspace.configPath : config;
  const path = isInTsconfig ? ["files"] : ["compilerOptions", "types"];
  const list = readJson(file, path);
  if (Array.isArray(list) && list.includes(INDEX)) return;
  const problem = "Deno's type check is not given typegen's files, so it sees no builders.";
  // With "files", a tsconfig no longer includes everything by default.
  const includesEverything = isInTsconfig && !list && readJson(file, ["include"]) === undefined;
  if (includesEverything) yield settingIn(file, problem, ["include"], ["**/*"]);
  yield listItemIn(file, problem, path, INDEX);
}

/** deno.json has no setting for a preload, so `deno test` needs a task to hold its flags. */
function* checkTestTask(file: string, workspace: Workspace): Iterable<Finding> {
  const tasks = tasksOf(workspace, file);
  const hasTask = tasks.some(
    (task) =>
      task.name === "test" || denoCallsIn(task, workspace).some(({ args }) => args[0] === "test"),
  );
  if (hasTask || workspace.glob("**/{*_,*.,}test.{ts,tsx,mts}").length === 0) return;
  const text = `${typegenCommand(workspace)} && deno test ${ALL_FLAGS}`;
  const problem = 'A plain "deno test" does not expand @Builder.';
  yield scriptFinding({ name: "test", text, file, path: ["tasks", "test"] }, "warning", problem);
}

function* checkPreloadFile(workspace: Workspace): Iterable<Finding> {
  const file = workspace.path(PRELOAD_FILE);
  if (exists(file)) return;
  const line = 'import "buildwright/register";';
  const lack = {
    problem: "Deno's tasks need this file to preload Buildwright.",
    fix: `Create it, with the line: ${line}`,
    summary: "imported buildwright/register",
  };
  yield editIn(file, lack, `${line}\n`);
}

export const deno: Tool = {
  title: "Deno",
  programs: ["deno"],
  configFiles: CONFIG_FILES,
  needsTypegen: () => true,
  *check(_, workspace) {
    const config = firstFile(workspace.root, CONFIG_FILES);
    yield* checkPreloadFile(workspace);
    for (const task of tasksOf(workspace, config)) {
      const finding = checkTask(task, workspace);
      if (finding) yield finding;
    }
    if (config) {
      yield* checkTypes(config, workspace);
      yield* checkTestTask(config, workspace);
      return;
    }
    const problem = "typegen writes its files for Deno only beside a deno.json.";
    const lack = { problem, fix: "Create it, with the content {}.", summary: "left it empty" };
    yield editIn(workspace.path("deno.json"), lack, "{}\n");
  },
};
