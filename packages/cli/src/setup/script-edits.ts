import { setJson } from "../edit/json.js";
import type { Range } from "../edit/list.js";
import { splice } from "../edit/text-file.js";
import { type ScriptCommand, scriptsOf } from "./commands.js";
import type { Finding } from "./finding.js";
import type { Workspace } from "./workspace.js";

/** A replacement in the text of a script. */
export interface ScriptEdit extends Range {
  readonly text: string;
}

/** What is wrong with one call. */
export interface Rewrite {
  readonly level: Finding["level"];
  /** The end of a sentence that begins with `The script "name"`. */
  readonly problem: string;
  readonly edits: readonly ScriptEdit[];
}

export function replaceProgram({ start, end }: ScriptCommand, text: string): ScriptEdit {
  return { start, end, text };
}

export function replaceArgument(call: ScriptCommand, index: number, text: string): ScriptEdit {
  return { ...call.argRanges[index]!, text };
}

/** Adds arguments after the first `count` of those that the call has. */
export function insertArguments(call: ScriptCommand, count: number, text: string): ScriptEdit {
  const { end } = call.argRanges[count - 1] ?? call;
  return { start: end, end, text: ` ${text}` };
}

/** A finding whose fix is a script's new text. */
export function scriptFinding(
  workspace: Workspace,
  level: Finding["level"],
  problem: string,
  name: string,
  text: string,
): Finding {
  const file = workspace.manifestPath;
  const setting = `the script "${name}" to ${JSON.stringify(text)}`;
  return {
    level,
    file,
    problem,
    fix: `Set ${setting}.`,
    change: { summary: `set ${setting}`, apply: () => setJson(file, ["scripts", name], text) },
  };
}

/** One finding for each script in which `rewrite` objects to a call. It sees every call. */
export function* rewriteCalls(
  workspace: Workspace,
  rewrite: (call: ScriptCommand) => Rewrite | undefined,
): Iterable<Finding> {
  for (const script of scriptsOf(workspace)) {
    const rewrites = script.commands.flatMap((call) => rewrite(call) ?? []);
    const first = rewrites.find(({ level }) => level === "error") ?? rewrites[0];
    if (!first) continue;
    const text = rewrites
      .flatMap(({ edits }) => edits)
      .sort((a, b) => a.start - b.start)
      .reduceRight((edited, edit) => splice(edited, edit.start, edit.text, edit.end), script.text);
    const problem = `The script "${script.name}" ${first.problem}`;
    yield scriptFinding(workspace, first.level, problem, script.name, text);
  }
}
