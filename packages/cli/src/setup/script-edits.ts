import { setJson } from "../edit/json.js";
import type { Range } from "../edit/list.js";
import { splice } from "../edit/text-file.js";
import { type ScriptCommand, scriptsOf } from "./commands.js";
import type { Finding } from "./finding.js";
import type { Workspace } from "./workspace.js";

const MOVE_TO_PRODUCTION =
  'It also runs in a production install. Move buildwright to "dependencies", and run init again.';

/** A replacement in the text of a script. */
export interface ScriptEdit extends Range {
  readonly text: string;
  /** Set when the script would not work after it. */
  readonly isUnsafe?: boolean;
}

/** What is wrong with one call. */
export interface Rewrite {
  readonly level: Finding["level"];
  /** The end of a sentence that begins with `The script "name"`. */
  readonly problem: string;
  /** With none, the call is left to the user. */
  readonly edits: readonly ScriptEdit[];
  /** What the user is told when the call is left to them. */
  readonly fix?: string;
}

export function replaceProgram(call: ScriptCommand, text: string): ScriptEdit {
  return { start: call.start, end: call.end, text, isUnsafe: call.node !== undefined };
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

function isSafe(call: ScriptCommand, { edits }: Rewrite): boolean {
  if (edits.length === 0 || edits.some(({ isUnsafe }) => isUnsafe)) return false;
  if (call.place === "download" || call.quoting === "stuck") return false;
  return call.quoting === "none" || !edits.some(({ text }) => /["']/.test(text));
}

/** Whether the call works without development packages, where Buildwright would be missing. */
function outlivesBuildwright({ program, script }: ScriptCommand, workspace: Workspace): boolean {
  if (workspace.shipsWith("buildwright") || !workspace.declares("buildwright")) return false;
  if (program === "node") return /^(pre|post)?(start|install)\b|^prepare$/.test(script);
  const provider = program === "tsc" ? "typescript" : program;
  return provider in (workspace.manifest.dependencies ?? {});
}

/** A command that is one argument of another stays one. */
function withQuotes(call: ScriptCommand, edits: readonly ScriptEdit[]): ScriptEdit[] {
  if (call.quoting !== "bare") return [...edits];
  const quoteAt = (start: number): ScriptEdit => ({ start, end: start, text: '"' });
  return [quoteAt(call.start), ...edits, quoteAt(call.end)];
}

function applied(text: string, edits: readonly ScriptEdit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((edited, edit) => splice(edited, edit.start, edit.text, edit.end), text);
}

/** A finding for each script in which `rewrite` objects to a call. It sees every call. */
export function* rewriteCalls(
  workspace: Workspace,
  rewrite: (call: ScriptCommand) => Rewrite | undefined,
): Iterable<Finding> {
  for (const { name, text, commands } of scriptsOf(workspace)) {
    const edits: ScriptEdit[] = [];
    let gravest: Rewrite | undefined;
    for (const call of commands) {
      const found = rewrite(call);
      if (!found) continue;
      const isInProduction = found.edits.length > 0 && outlivesBuildwright(call, workspace);
      if (isSafe(call, found) && !isInProduction) {
        edits.push(...withQuotes(call, found.edits));
        if (!gravest || found.level === "error") gravest = found;
        continue;
      }
      const fix = found.fix ?? `Make it do what this does: ${applied(text, found.edits)}`;
      yield {
        level: found.level,
        file: workspace.manifestPath,
        problem: `The script "${name}" ${found.problem}`,
        fix: isInProduction ? MOVE_TO_PRODUCTION : fix,
      };
    }
    if (!gravest) continue;
    const problem = `The script "${name}" ${gravest.problem}`;
    yield scriptFinding(workspace, gravest.level, problem, name, applied(text, edits));
  }
}
