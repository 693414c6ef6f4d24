import type { Range } from "../edit/list.js";
import { splice } from "../edit/text-file.js";
import { packageScript, scriptsOf, type ScriptText } from "./commands.js";
import { type Finding, settingIn } from "./finding.js";
import { inSequence } from "./shell/sequence.js";
import type { ScriptCommand } from "./shell/steps.js";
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

/** Adds arguments after the first `count` of those that the call has. */
export function insertArguments(call: ScriptCommand, count: number, text: string): ScriptEdit {
  const { end } = call.argRanges[count - 1] ?? call;
  return { start: end, end, text: ` ${text}` };
}

/** A finding whose fix is a script's new text. */
export function scriptFinding(
  script: ScriptText,
  level: Finding["level"],
  problem: string,
): Finding {
  const { name, text, file, path } = script;
  return { ...settingIn(file, problem, path, text, `the script "${name}"`), level };
}

/** Whether the package manager runs the script by itself, and so adds no arguments to it. */
function isHook(name: string, workspace: Workspace): boolean {
  const hooked = /^(?:pre|post)(.*)/.exec(name)?.[1];
  const isLifecycle = /^(prepare|(pre|post)?install)$/.test(name);
  return isLifecycle || (hooked !== undefined && packageScript(workspace, hooked).text !== "");
}

/** Puts a command before the script. Where no one line can do both, it goes into the `pre` script. */
export function withFirstCommand(
  script: ScriptText,
  first: string,
  workspace: Workspace,
): ScriptText {
  const isInManifest = script.file === workspace.manifestPath;
  const hasOwnShell =
    workspace.isDeno || (isInManifest && workspace.packageManager.name === "yarn-berry");
  const takesArguments = isInManifest && !isHook(script.name, workspace);
  const text = inSequence(first, script.text, { takesArguments, mayRunInCmd: !hasOwnShell });
  if (text !== undefined) return { ...script, text };
  return withFirstCommand(packageScript(workspace, `pre${script.name}`), first, workspace);
}

function isSafe(call: ScriptCommand, { edits }: Rewrite): boolean {
  if (edits.length === 0 || edits.some(({ isUnsafe }) => isUnsafe)) return false;
  if (call.place === "download" || call.quoting === "stuck") return false;
  return call.quoting === "none" || !edits.some(({ text }) => /["']/.test(text));
}

/** Whether the call runs in a production install that would have no Buildwright. */
function runsWithoutBuildwright({ program, script }: ScriptCommand, workspace: Workspace): boolean {
  if (!workspace.hasBuildwrightOnlyInDevelopment) return false;
  if (program === "node") return /^(pre|post)?(start|install)\b|^prepare$/.test(script);
  const provider = program === "tsc" ? "typescript" : program;
  return provider in (workspace.manifest.dependencies ?? {});
}

/** In `concurrently tsc`, the command gains a word, so it needs quotes to stay one argument. */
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

/** A finding for each script in which `rewrite` objects to one of the calls. */
export function* rewriteCalls(
  calls: readonly ScriptCommand[],
  workspace: Workspace,
  rewrite: (call: ScriptCommand, workspace: Workspace) => Rewrite | undefined,
): Iterable<Finding> {
  for (const script of scriptsOf(workspace)) {
    const { name, text, file, commands } = script;
    const edits: ScriptEdit[] = [];
    let gravest: Rewrite | undefined;
    for (const call of commands) {
      const found = calls.includes(call) && rewrite(call, workspace);
      if (!found) continue;
      const isInProduction = found.edits.length > 0 && runsWithoutBuildwright(call, workspace);
      if (isSafe(call, found) && !isInProduction) {
        edits.push(...withQuotes(call, found.edits));
        if (!gravest || found.level === "error") gravest = found;
        continue;
      }
      const fix = found.fix ?? `Make it do what this does: ${applied(text, found.edits)}`;
      yield {
        level: found.level,
        file,
        problem: `The script "${name}" ${found.problem}`,
        fix: isInProduction ? MOVE_TO_PRODUCTION : fix,
      };
    }
    if (!gravest) continue;
    const problem = `The script "${name}" ${gravest.problem}`;
    yield scriptFinding({ ...script, text: applied(text, edits) }, gravest.level, problem);
  }
}
