import { insertArguments, type Rewrite, rewriteCalls } from "../script-edits.js";
import type { ScriptCommand } from "../shell/steps.js";
import { hasBuilders } from "../sources.js";
import type { Workspace } from "../workspace.js";
import { preloadsOf, REGISTER } from "./shared/calls.js";
import type { Tool } from "./tool.js";

/** Also a glob such as `*.{js,ts}`. */
const SOURCE = /(?<!\.d)\.([cm]?ts|tsx|\{.*\bts\b.*\})$/;
/** Preloads that compile TypeScript, and that ours would compete with. */
const COMPILES = /ts-node|tsx|swc|esbuild|babel|jiti|sucrase|oxc|tsimp|amaro|ts-blank-space/;

function runsTypeScript(call: ScriptCommand, workspace: Workspace): boolean {
  const { args } = call;
  if (preloadsOf(call).some((name) => name === REGISTER || COMPILES.test(name))) return true;
  // After a JavaScript file come its own arguments.
  const file = args.find(
    (arg, index) =>
      /\.([cm]?[jt]s|tsx|\{.*\})$/.test(arg) &&
      !/^(-r|--require|--import)$/.test(args[index - 1] ?? ""),
  );
  if (file) return SOURCE.test(file);
  const findsTests = args.includes("--test") && args.every((arg) => arg.startsWith("-"));
  return findsTests && workspace.glob("**/*.test.{ts,mts,cts}").length > 0;
}

function rewrite(call: ScriptCommand, workspace: Workspace): Rewrite | undefined {
  const preloads = preloadsOf(call);
  if (preloads.includes(REGISTER)) return undefined;
  const level = hasBuilders(workspace) ? "error" : "warning";
  const rival = preloads.find((name) => COMPILES.test(name));
  if (rival) {
    const problem = `loads TypeScript with ${rival}, which does not expand @Builder.`;
    return { level, problem, edits: [], fix: `Use "--import ${REGISTER}" in its place.` };
  }
  const problem = "loads TypeScript with node, which does not expand @Builder.";
  return { level, problem, edits: [insertArguments(call, 0, `--import ${REGISTER}`)] };
}

export const node: Tool = {
  title: "Node",
  programs: ["node"],
  claims: runsTypeScript,
  check: ({ calls }, workspace) => rewriteCalls(calls, workspace, rewrite),
};
