import { DENO_INDEX } from "@buildwright/hosts/typegen";
import { pushJson, readJson, setJson } from "../../edit/json.js";
import { exists } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import type { Tool } from "./tool.js";
import type { Workspace } from "../workspace.js";
import {
  ALL_FLAGS,
  checkTask,
  denoCallsIn,
  PRELOAD_FILE,
  setTask,
  tasksOf,
  typegenCommand,
} from "./deno-tasks.js";
import { editFinding, firstExisting } from "./shared/config-edits.js";

const CONFIG_FILES = ["deno.json", "deno.jsonc"];
const INDEX = `./${DENO_INDEX}`;

/**
 * Deno goes by the tsconfig until deno.json has compiler options, so it must not gain any lightly.
 */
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
  const apply = (): void => {
    if (Array.isArray(list)) return pushJson(file, path, INDEX);
    // With "files", a tsconfig no longer includes everything by default.
    const includedEverything = isInTsconfig && readJson(file, ["include"]) === undefined;
    if (includedEverything) setJson(file, ["include"], ["**/*"]);
    setJson(file, path, [INDEX]);
  };
  yield {
    level: "error",
    file,
    problem: "Deno's type check is not given typegen's files, so it sees no builders.",
    fix: `Add "${INDEX}" to "${path.join(".")}".`,
    change: { summary: `added "${INDEX}" to "${path.join(".")}"`, apply },
  };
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
  yield setTask({ name: "test", text, file, path: ["tasks", "test"] }, "warning", problem);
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
  yield editFinding(file, lack, `${line}\n`);
}

export const deno: Tool = {
  title: "Deno",
  programs: ["deno"],
  configFiles: CONFIG_FILES,
  needsTypegen: () => true,
  *check(_, workspace) {
    const config = firstExisting(workspace, CONFIG_FILES);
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
    const file = workspace.path("deno.json");
    yield {
      level: "error",
      file,
      problem: "typegen writes its files for Deno only beside a deno.json.",
      fix: "Create it, with the content {}.",
      change: { summary: "created", apply: () => setJson(file, ["tasks"], {}) },
    };
  },
};
