import { codeOf } from "../../edit/config-module.js";
import { readJson } from "../../edit/json.js";
import { callsOf, valuesOf } from "../commands.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { fileNames, firstFile } from "./shared/config-files.js";

export const MOCHA_PROGRAMS = ["mocha", "_mocha"];

/** In the order in which Mocha looks for them. */
export const MOCHA_FILES = fileNames(".mocharc", "cjs js mjs yaml yml jsonc json");

/** One way in which the project runs Mocha. It merges the options from all three places. */
export interface MochaRun {
  /** Absent when no script runs Mocha. */
  readonly call: ScriptCommand | undefined;
  readonly configFile: string | undefined;
  /** The text of the options in each place. */
  readonly options: { readonly call: string; readonly file: string; readonly manifest: string };
}

function configFileOf(workspace: Workspace, call: ScriptCommand | undefined): string | undefined {
  if (call?.args.includes("--no-config")) return undefined;
  const named = call ? valuesOf(call, ["--config"]) : [];
  return firstFile(workspace.root, [...named, ...MOCHA_FILES]);
}

function runOf(workspace: Workspace, call: ScriptCommand | undefined): MochaRun {
  const configFile = configFileOf(workspace, call);
  const options = {
    call: [call?.env.NODE_OPTIONS ?? "", ...(call?.args ?? [])].join(" "),
    file: configFile ? codeOf(configFile) : "",
    manifest: JSON.stringify(readJson(workspace.manifestPath, ["mocha"]) ?? ""),
  };
  return { call, configFile, options };
}

export function mochaRuns(workspace: Workspace): MochaRun[] {
  const calls = callsOf(workspace, ...MOCHA_PROGRAMS).filter(
    ({ place, directory }) => place !== "members" && directory === workspace.root,
  );
  if (calls.length === 0) return [runOf(workspace, undefined)];
  return calls.map((call) => runOf(workspace, call));
}

export function mentions({ options }: MochaRun, pattern: RegExp): boolean {
  return Object.values(options).some((text) => pattern.test(text));
}

/** Whether Mocha's options name a loader. */
export function mochaLoads(workspace: Workspace, loader: RegExp): boolean {
  return mochaRuns(workspace).some((run) => mentions(run, loader));
}
