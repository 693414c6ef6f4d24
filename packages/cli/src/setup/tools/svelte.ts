import { runsTypegen, type ScriptCommand, scriptsOf } from "../commands.js";
import type { Rewrite } from "../script-edits.js";
import type { Tool } from "./tool.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints, rewriteOwnCalls } from "./shared/calls.js";
import { checkComponents } from "./shared/components.js";

/** typegen reads the tsconfig, and in a clean checkout its base is there only after the sync. */
function typegenAfterSync(call: ScriptCommand, workspace: Workspace): Rewrite | undefined {
  if (call.program !== "svelte-kit" || call.args[0] !== "sync") return undefined;
  const script = scriptsOf(workspace).find(({ name }) => name === call.script)!;
  const checks = script.commands.some(({ program }) => program === "svelte-check");
  if (!checks || runsTypegen(script)) return undefined;
  const { end } = call.argRanges.at(-1)!;
  return {
    level: "error",
    problem: "runs svelte-check, which sees builders only after typegen has run.",
    edits: [{ start: end, end, text: " && buildwright typegen" }],
  };
}

/** Vite, which compiles a Svelte project, has a check of its own. */
export const svelte: Tool = {
  title: "svelte-check",
  programs: ["svelte-check", "svelte-kit"],
  packages: ["svelte-check"],
  needsTypegen: () => true,
  readsTypegen: (call) => call.program === "svelte-check" && !onlyPrints(call),
  *check({ calls }, workspace) {
    yield* rewriteOwnCalls(calls, workspace, (call) => typegenAfterSync(call, workspace));
    yield* checkComponents(workspace, ".svelte");
  },
};
