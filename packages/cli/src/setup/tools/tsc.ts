import { dirname } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { exists } from "../../edit/text-file.js";
import { followsTypegen, pathIn } from "../commands.js";
import { errorIn, type Finding, noteIn } from "../finding.js";
import { commandFile, installedVersion } from "../installed.js";
import { configsOf } from "../projects.js";
import { replaceProgram, type Rewrite, rewriteCalls, type ScriptEdit } from "../script-edits.js";
import type { ScriptCommand } from "../shell/steps.js";
import { hasTsPatch, patchesTypeScript, tsPatchFinding } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import type { Tool } from "./tool.js";

const COMMAND = "buildwright tsc";
/** The arguments with which tsc does something other than compile. */
const COMPILES_NOTHING = /^(--init|-v|--version|-h|--help|--all|--showConfig|--clean)$/i;

export const OLDEST_TYPESCRIPT = "5.4";
/** Before this version, the way to compile is ts-patch's `tspc`. */
const OLDEST_FOR_COMMAND = "5.6";

export function isAtLeast(version: string | undefined, oldest: string): boolean {
  return satisfies(version ?? "", `>=${oldest}.0-0`, { includePrerelease: true });
}

/** The command that compiles builders with the project's TypeScript. */
export function compilerOf(workspace: Workspace): string {
  const version = workspace.version("typescript");
  const isOld = isAtLeast(version, OLDEST_TYPESCRIPT) && !isAtLeast(version, OLDEST_FOR_COMMAND);
  return isOld ? "tspc" : COMMAND;
}

function needsTspc({ place, directory }: ScriptCommand, workspace: Workspace): boolean {
  return place === "here" && directory === workspace.root && compilerOf(workspace) === "tspc";
}

export function compiles({ program, args }: ScriptCommand): boolean {
  const isCompiler =
    program === "buildwright" ? args[0] === "tsc" : ["tsc", "tspc", "tsgo"].includes(program);
  return isCompiler && !args.some((arg) => COMPILES_NOTHING.test(arg));
}

/** Whether the call compiles, and does not itself turn the output off. */
export function mayEmit(call: ScriptCommand): boolean {
  const flag = call.args.findIndex((arg) => /^--noEmit$/i.test(arg));
  return compiles(call) && (flag < 0 || call.args[flag + 1] === "false");
}

export function anyProjectEmits(workspace: Workspace): boolean {
  return configsOf(workspace).some(
    ({ isSolution, compilerOptions }) => !isSolution && !compilerOptions.noEmit,
  );
}

function checksThroughTypegen(call: ScriptCommand, workspace: Workspace): boolean {
  return call.program === "tsc" && !mayEmit(call) && followsTypegen(workspace, call);
}

/**
 * Whether `buildwright tsc` can do all that the call does, with the TypeScript that it would get.
 */
function canTakeOver(call: ScriptCommand, workspace: Workspace): boolean {
  const isInMembers = call.place === "members";
  if (isInMembers && workspace.packageManager.name === "yarn-berry") return false;
  const folders = isInMembers ? (workspace.monorepo?.members ?? []) : [call.directory];
  const versions = folders.map((folder) =>
    folder === workspace.root
      ? workspace.version("typescript")
      : installedVersion(folder, "typescript"),
  );
  const emits = mayEmit(call) && (isInMembers || anyProjectEmits(workspace));
  const canDo = (version: string | undefined): boolean =>
    isAtLeast(version, OLDEST_FOR_COMMAND) && !(emits && version!.startsWith("7.0."));
  return versions.length > 0 && versions.every(canDo);
}

/** `node --max-old-space-size=8192 node_modules/typescript/bin/tsc` keeps its flags. */
function editUnderNode(call: ScriptCommand, workspace: Workspace): ScriptEdit[] {
  const { start, hasFlags } = call.node!;
  if (!hasFlags) return [{ start, end: call.end, text: COMMAND }];
  const manifest = workspace.packageFile("buildwright", "package.json");
  const modules = /^[\w./-]*node_modules(?=\/)/.exec(call.spelling.replaceAll("\\", "/"))?.[0];
  if (!manifest || !modules) return [];
  const file = `${modules}/buildwright/${commandFile(dirname(manifest), "buildwright")}`;
  return exists(pathIn(call, file)) ? [{ ...call, text: `${file} tsc` }] : [];
}

/** A path may lead to a second TypeScript, installed under another name. */
function isOtherCopy({ spelling }: ScriptCommand): boolean {
  return (
    /[\\/]/.test(spelling) && !/node_modules[\\/](\.bin|typescript|ts-patch)[\\/]/.test(spelling)
  );
}

function editsFor(call: ScriptCommand, workspace: Workspace): ScriptEdit[] {
  if (isOtherCopy(call) || !canTakeOver(call, workspace)) return [];
  return call.node ? editUnderNode(call, workspace) : [replaceProgram(call, COMMAND)];
}

function useTspc(call: ScriptCommand, workspace: Workspace): Rewrite {
  const { end } = call.program === "buildwright" ? call.argRanges[0]! : call;
  const canEdit = hasTsPatch(workspace) && !isOtherCopy(call);
  return {
    level: "error",
    problem: `must call tspc to expand @Builder on a TypeScript older than ${OLDEST_FOR_COMMAND}.`,
    edits: canEdit ? [{ ...replaceProgram(call, "tspc"), end }] : [],
    fix: "Install ts-patch 3, and call tspc in its place.",
  };
}

function rewrite(call: ScriptCommand, workspace: Workspace): Rewrite | undefined {
  const isPatched = call.place === "here" && patchesTypeScript(workspace);
  const isStock = call.program === "tsc" && !isPatched && !checksThroughTypegen(call, workspace);
  const isUnfit = isStock || call.program === "buildwright";
  if (isUnfit && needsTspc(call, workspace)) return useTspc(call, workspace);
  const cannotRun = call.program === "tspc" && workspace.hasNativeTypeScript;
  if (!isStock && !cannotRun) return undefined;
  return {
    level: "error",
    problem: isStock
      ? "calls stock tsc, which does not expand @Builder."
      : "calls tspc, which does not run on TypeScript 7.",
    edits: editsFor(call, workspace),
    fix: `Call "${COMMAND}" in place of ${call.spelling}. It runs the TypeScript that is installed where it is called, which must be ${OLDEST_FOR_COMMAND} or later, and not 7.0 if it writes output.`,
  };
}

/** ts-patch's watcher goes by the declaration files of referenced projects, which hold no defaults. */
function* noteWatching(calls: readonly ScriptCommand[], workspace: Workspace): Iterable<Finding> {
  const watchesWithTsPatch = ({ program, args }: ScriptCommand): boolean =>
    (program === "tspc" || (program === "tsc" && patchesTypeScript(workspace))) &&
    args.some((arg) => arg === "-w" || arg === "--watch");
  const call = calls.find(watchesWithTsPatch);
  if (!call || configsOf(workspace).every(({ references }) => references.length === 0)) return;
  const problem = `The script "${call.script}" misses an edit in a referenced project that leaves its .d.ts files the same, such as a new default in a parent class.`;
  yield noteIn(workspace.manifestPath, problem, `Watch with "${COMMAND} -b --watch".`);
}

export const tsc: Tool = {
  title: "tsc",
  programs: ["tsc", "tspc", "buildwright"],
  followsCalls: true,
  claims: compiles,
  needsTypegen: ({ calls }, workspace) =>
    calls.some((call) => checksThroughTypegen(call, workspace)),
  *check({ calls }, workspace) {
    const wantsTspc = calls.some((call) => needsTspc(call, workspace) && rewrite(call, workspace));
    if (wantsTspc && !hasTsPatch(workspace)) {
      yield tsPatchFinding(workspace, "This version of TypeScript needs ts-patch, for its tspc.");
    }
    yield* rewriteCalls(calls, workspace, rewrite);
    yield* noteWatching(calls, workspace);
    if (!workspace.usesPlugAndPlay || !workspace.hasNativeTypeScript) return;
    const problem =
      "TypeScript 7 finds no package under Plug'n'Play, so it cannot compile a builder.";
    const fix = `${workspace.install("-D typescript@6")}\nOr set "nodeLinker: node-modules" in .yarnrc.yml, and run "yarn".`;
    yield errorIn(workspace.manifestPath, problem, fix);
  },
};

const tsgoEmits = (call: ScriptCommand, workspace: Workspace): boolean =>
  call.program === "tsgo" && mayEmit(call) && anyProjectEmits(workspace);

/** The preview of TypeScript 7, which is installed beside `typescript`. */
export const tsgo: Tool = {
  title: "tsgo",
  programs: ["tsgo"],
  claims: compiles,
  readsTypegen: (call, workspace) => !tsgoEmits(call, workspace),
  check: ({ calls }, workspace) =>
    rewriteCalls(calls, workspace, (call) => {
      if (!tsgoEmits(call, workspace)) return undefined;
      const problem = "builds with tsgo, which does not expand @Builder.";
      return { level: "error", problem, edits: [], fix: `Call "${COMMAND}" in its place.` };
    }),
};
