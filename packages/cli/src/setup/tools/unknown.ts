import { displayPath } from "@buildwright/hosts/project";
import { ConfigModule } from "../../edit/config-module.js";
import { isFile, readText } from "../../edit/text-file.js";
import { allCalls, pathIn, type ScriptCommand, scriptsOf, stepsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import { isCommand } from "../shell/steps.js";
import { patchesTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { isHarmless, ownScriptOf } from "./harmless.js";
import { toolOf } from "./index.js";
import { mayEmit } from "./tsc.js";

export interface UnknownReader {
  readonly title: string;
  readonly evidence: string;
}

/** Packages that read TypeScript, each also a command, and that no tool here describes. */
const READERS = [
  ...["ava", "cypress", "jasmine", "karma", "tap", "uvu", "typedoc", "storybook"],
  ...["astro", "nuxt", "parcel", "rolldown", "unbuild", "wrangler", "gulp", "grunt", "nx"],
];

function unknownCalls(workspace: Workspace): ScriptCommand[] {
  return allCalls(workspace).filter(
    (call) => !toolOf(call, workspace) && !isHarmless(call, workspace),
  );
}

function titleOf({ program, args }: ScriptCommand): string {
  const isInterpreter = /^(node|nodemon|sh|bash|zsh|python3?)$/.test(program);
  const file = isInterpreter ? args.find((arg) => !arg.startsWith("-")) : undefined;
  return file && !/\s/.test(file) ? `${program} ${file}` : program;
}

/** Scripts that run those of a package outside the monorepo, if there is one. */
function foreignScripts(workspace: Workspace): UnknownReader[] {
  const known = [workspace.root, ...workspace.monorepoFolders];
  return scriptsOf(workspace)
    .flatMap(({ steps }) => steps)
    .filter((step) => !isCommand(step) && !known.includes(step.directory))
    .map(({ script, directory }) => ({
      title: `the scripts of ${displayPath(directory)}`,
      evidence: `script "${script}"`,
    }));
}

/** The commands and dependencies that may read TypeScript, and whose set-up cannot be checked. */
export function unknownReaders(workspace: Workspace): UnknownReader[] {
  const called = new Set(allCalls(workspace).map(({ program }) => program));
  const readers = [
    ...unknownCalls(workspace).map((call) => ({
      title: titleOf(call),
      evidence: `script "${call.script}"`,
    })),
    ...foreignScripts(workspace),
    ...READERS.filter((name) => workspace.declares(name) && !called.has(name)).map((name) => ({
      title: name,
      evidence: `dependency ${name}`,
    })),
  ];
  return [...new Set(readers.map(({ title }) => title))].map((title) => {
    const places = readers.filter((each) => each.title === title).map(({ evidence }) => evidence);
    return { title, evidence: [...new Set(places)].join(", ") };
  });
}

function buildsWithStockTsc(workspace: Workspace, line: string): boolean {
  const calls = stepsOf(workspace, "", line).filter(isCommand);
  return calls.some((call) => call.program === "tsc" && mayEmit(call));
}

/** The file that holds a call's commands, and those commands as lines of shell. */
function linesBehind(call: ScriptCommand, workspace: Workspace): [string, string[]] {
  const script = call.program === "node" ? ownScriptOf(call, workspace) : undefined;
  if (script) {
    const code = ConfigModule.parse(script, readText(script))?.code ?? "";
    const started = /(?:(?:exec|spawn)\w*\(|\$)\s*(["'`])(.*?)\1(?:\s*,\s*\[(.*?)\])?/g;
    const lines = Array.from(
      code.matchAll(started),
      ([, , command, args = ""]) => `${command} ${args.replace(/["'`,]/g, " ")}`,
    );
    return [script, lines];
  }
  const names = call.program === "make" ? ["Makefile"] : [call.spelling, ...call.args];
  const file = names
    .map((name) => pathIn(call, name))
    .find((path) => /(\.(sh|bash|cmd|bat)|Makefile)$/.test(path) && isFile(path));
  if (file) return [file, [readText(file).replace(/^\t[@-]/gm, "")]];
  const start = call.args.findIndex((arg) => /^tsc(\s|$)/.test(arg));
  return [workspace.manifestPath, start < 0 ? [] : [call.args.slice(start).join(" ")]];
}

/** Stock tsc behind a command that is not known. With typegen's files, it would build in silence. */
export function* checkHiddenCompilers(workspace: Workspace): Iterable<Finding> {
  if (patchesTypeScript(workspace)) return;
  for (const call of unknownCalls(workspace)) {
    const [file, lines] = linesBehind(call, workspace);
    if (!lines.some((line) => buildsWithStockTsc(workspace, line))) continue;
    yield {
      level: "error",
      file,
      problem: `The script "${call.script}" seems to call stock tsc through ${titleOf(call)}, and that does not expand @Builder.`,
      fix: 'Call "buildwright tsc" in place of tsc.',
    };
  }
}
