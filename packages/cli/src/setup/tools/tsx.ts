import { doubtIn } from "../finding.js";
import { insertArguments, type Rewrite, rewriteCalls } from "../script-edits.js";
import type { ScriptCommand } from "../shell/steps.js";
import { mochaLoads } from "./mocha-config.js";
import { onlyPrints, preloadsOf, REGISTER } from "./shared/calls.js";
import { unlessOnlyInDevelopment } from "./shared/production.js";
import type { Tool } from "./tool.js";

/** `tsx`, `tsx/esm` or `tsx/cjs`, alone or as the value in `--import=tsx`. */
export const TSX_LOADER = /(?<![\w./*-])tsx(\/(esm|cjs))?(?![\w./-])/;

function runsTsx(call: ScriptCommand): boolean {
  if (call.program === "tsx") return true;
  return call.program === "node" && preloadsOf(call).some((name) => TSX_LOADER.test(name));
}

/** How many arguments come before our flag: our hooks must be registered after those of tsx. */
function placeOfRegister({ program, args }: ScriptCommand): number {
  if (program === "tsx") return args[0] === "watch" ? 1 : 0;
  return args.findIndex((arg) => TSX_LOADER.test(arg)) + 1;
}

function rewrite(call: ScriptCommand): Rewrite | undefined {
  if (onlyPrints(call) || preloadsOf(call).includes(REGISTER)) return undefined;
  // "preinstall" runs before Buildwright is installed.
  if (call.script === "preinstall") return undefined;
  // The flag needs its `=`: after `--import` and a space, `tsx watch` takes our name for the file to run.
  const flag = `--import=${REGISTER}`;
  return {
    level: "error",
    problem: "runs tsx, which does not expand @Builder by itself.",
    edits: [insertArguments(call, placeOfRegister(call), flag)],
  };
}

export const tsx: Tool = {
  title: "tsx",
  programs: ["tsx", "node"],
  claims: runsTsx,
  packages: ["tsx"],
  *check({ calls }, workspace) {
    const runsInProduction = workspace.shipsWith("tsx");
    for (const finding of rewriteCalls(calls, workspace, rewrite)) {
      yield runsInProduction ? unlessOnlyInDevelopment(finding, workspace) : finding;
    }
    if (calls.length > 0 || mochaLoads(workspace, TSX_LOADER)) return;
    const problem = "tsx is a dependency, but no script shows how it is run.";
    const fix = `Where it loads a class with a builder, run it as "tsx --import=${REGISTER}".`;
    yield doubtIn(workspace.manifestPath, problem, fix);
  },
};
