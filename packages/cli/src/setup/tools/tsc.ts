import { dirname } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { exists } from "../../edit/text-file.js";
import { COMPILES_NOTHING, followsTypegen, pathIn, type ScriptCommand } from "../commands.js";
import { commandFile, installedVersion } from "../installed.js";
import { configsOf } from "../projects.js";
import { replaceProgram, type Rewrite, rewriteCalls, type ScriptEdit } from "../script-edits.js";
import type { Tool } from "./tool.js";
import { patchesTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";

const COMMAND = "buildwright tsc";

export function isSupported(version: string | undefined): boolean {
  return version !== undefined && satisfies(version, ">=5.9.0-0", { includePrerelease: true });
}

function compiles({ program, args }: ScriptCommand): boolean {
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
    isSupported(version) && !(emits && version!.startsWith("7.0."));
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

function editsFor(call: ScriptCommand, workspace: Workspace): ScriptEdit[] {
  // A path may lead to a second TypeScript, installed under another name.
  const isOtherCopy =
    /[\\/]/.test(call.spelling) &&
    !/node_modules[\\/](\.bin|typescript|ts-patch)[\\/]/.test(call.spelling);
  if (isOtherCopy || !canTakeOver(call, workspace)) return [];
  return call.node ? editUnderNode(call, workspace) : [replaceProgram(call, COMMAND)];
}

function rewrite(call: ScriptCommand, workspace: Workspace): Rewrite | undefined {
  if (!compiles(call)) return undefined;
  const isPatched = call.place === "here" && patchesTypeScript(workspace);
  const isStock = call.program === "tsc" && !isPatched && !checksThroughTypegen(call, workspace);
  const cannotRun = call.program === "tspc" && workspace.hasNativeTypeScript;
  if (!isStock && !cannotRun) return undefined;
  return {
    level: "error",
    problem: isStock
      ? "calls stock tsc, which does not expand @Builder."
      : "calls tspc, which does not run on TypeScript 7.",
    edits: editsFor(call, workspace),
    fix: `Call "${COMMAND}" in place of ${call.spelling}. It runs the TypeScript that is installed where it is called, which must be 5.9, 6, or 7.1 or later.`,
  };
}

export const tsc: Tool = {
  title: "tsc",
  programs: ["tsc", "tspc", "buildwright"],
  followsCalls: true,
  claims: compiles,
  needsTypegen: ({ calls }, workspace) =>
    calls.some((call) => checksThroughTypegen(call, workspace)),
  *check(_, workspace) {
    yield* rewriteCalls(workspace, (call) => rewrite(call, workspace));
    if (!workspace.usesPlugAndPlay || !workspace.hasNativeTypeScript) return;
    yield {
      level: "error",
      file: workspace.manifestPath,
      problem: "TypeScript 7 finds no package under Plug'n'Play, so it cannot compile a builder.",
      fix: `${workspace.install("-D typescript@6")}\nOr set "nodeLinker: node-modules" in .yarnrc.yml, and run "yarn".`,
    };
  },
};

const tsgoEmits = (call: ScriptCommand, workspace: Workspace): boolean =>
  call.program === "tsgo" && mayEmit(call) && anyProjectEmits(workspace);

/** The preview of TypeScript 7, which is installed beside `typescript`. */
export const tsgo: Tool = {
  title: "tsgo",
  programs: ["tsgo"],
  claims: compiles,
  needsTypegen: ({ calls }, workspace) => calls.some((call) => !tsgoEmits(call, workspace)),
  readsTypegen: (call, workspace) => !tsgoEmits(call, workspace),
  check: (_, workspace) =>
    rewriteCalls(workspace, (call) => {
      if (!tsgoEmits(call, workspace)) return undefined;
      const problem = "builds with tsgo, which does not expand @Builder.";
      return { level: "error", problem, edits: [], fix: `Call "${COMMAND}" in its place.` };
    }),
};
