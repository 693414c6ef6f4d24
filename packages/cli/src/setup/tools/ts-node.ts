import { readJson } from "../../edit/json.js";
import { exists } from "../../edit/text-file.js";
import { TYPESCRIPT_FILE } from "../../file-kinds.js";
import { valuesOf } from "../commands.js";
import { errorIn, type Finding, settingIn } from "../finding.js";
import { packageFinding } from "../install.js";
import type { ScriptCommand } from "../shell/steps.js";
import { PATCHED_COMPILER, patchesTypeScript, tsPatchFor } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { mochaLoads } from "./mocha-config.js";
import { preloadsOf, REGISTER } from "./shared/calls.js";
import { unlessOnlyInDevelopment } from "./shared/production.js";
import type { Tool } from "./tool.js";

export const TS_NODE_LOADER = /\bts-node\/(register|esm)\b/;

const PROGRAMS = [
  ...["ts-node", "ts-node-esm", "ts-node-script", "ts-node-cwd", "ts-node-transpile-only"],
  ...["ts-node-dev", "tsnd"],
];

function runsTsNode(call: ScriptCommand, workspace: Workspace): boolean {
  const { program, args } = call;
  if (program === "node") return preloadsOf(call).some((name) => TS_NODE_LOADER.test(name));
  if (program !== "nodemon") return true;
  // Unless told otherwise, nodemon runs a TypeScript file with ts-node.
  const hasCommand = valuesOf(call, ["-x", "--exec"]).length > 0;
  const hasTypeScript = args.some((arg) => TYPESCRIPT_FILE.test(arg));
  return hasTypeScript && !hasCommand && workspace.declares("ts-node");
}

/** An option of the "ts-node" section, which a tsconfig inherits from those that it extends. */
function option(workspace: Workspace, tsconfig: string, name: string): unknown {
  return workspace
    .loadConfig(tsconfig)
    .configFiles.map((file) => readJson(file, ["ts-node", name]))
    .find((value) => value !== undefined);
}

function tsconfigOf(call: ScriptCommand, workspace: Workspace): string {
  const [named = call.env.TS_NODE_PROJECT] = valuesOf(call, ["-P", "--project"]);
  return named === undefined ? workspace.configPath : workspace.path(named);
}

function compilerNamedBy(call: ScriptCommand): string | undefined {
  return valuesOf(call, ["-C", "--compiler"])[0] ?? call.env.TS_NODE_COMPILER;
}

function* useOurCompiler(workspace: Workspace, file: string): Iterable<Finding> {
  const problem = "ts-node runs a compiler that does not expand @Builder.";
  const version = workspace.version("typescript");
  if (version && !workspace.declares("ts-patch")) {
    const dev = !workspace.shipsWith("ts-node");
    const request = { name: "ts-patch", range: String(tsPatchFor(version)), dev };
    yield packageFinding(workspace, "error", problem, [request]);
    return;
  }
  const current = option(workspace, file, "compiler");
  if (current === PATCHED_COMPILER) return;
  const setting = settingIn(file, problem, ["ts-node", "compiler"], PATCHED_COMPILER);
  // A compiler of the user's own choosing is theirs to change.
  const finding = current === undefined ? setting : { ...setting, change: undefined };
  const runsInProduction = workspace.shipsWith("ts-node");
  yield runsInProduction ? unlessOnlyInDevelopment(finding, workspace) : finding;
}

/** From ES2022 on, class fields are defined and not assigned, which would change the user's code. */
const TARGET = "es2020";

function* checkTarget(workspace: Workspace, file: string): Iterable<Finding> {
  const own = option(workspace, file, "compilerOptions") as { target?: string } | undefined;
  if (own?.target ?? workspace.loadConfig(file).compilerOptions.target) return;
  const problem = 'Without a "target", ts-node compiles to ES5, in which builders do not run.';
  yield settingIn(file, problem, ["ts-node", "compilerOptions", "target"], TARGET);
}

function unsupported(file: string, problem: string): Finding {
  return errorIn(file, problem, `Use "node --import ${REGISTER}" instead.`);
}

export const tsNode: Tool = {
  title: "ts-node",
  programs: [...PROGRAMS, "node", "nodemon"],
  claims: runsTsNode,
  // As a mere dependency, it usually serves to load another tool's configuration.
  isUsed: ({ calls }, workspace) =>
    calls.length > 0 ||
    mochaLoads(workspace, TS_NODE_LOADER) ||
    readJson(workspace.configPath, ["ts-node"]) !== undefined,
  *check({ calls }, workspace) {
    const { manifestPath, configPath } = workspace;
    if (workspace.hasNativeTypeScript) {
      yield unsupported(manifestPath, "ts-node does not run on TypeScript 7.");
      return;
    }
    const tsconfigs = new Set([configPath, ...calls.map((call) => tsconfigOf(call, workspace))]);
    for (const file of [...tsconfigs].filter(exists)) {
      yield* checkTarget(workspace, file);
      if (option(workspace, file, "swc") === true) {
        yield unsupported(file, 'With "swc", ts-node does not expand @Builder.');
      } else if (!patchesTypeScript(workspace)) {
        yield* useOurCompiler(workspace, file);
      }
    }
    for (const call of calls) {
      const hasOtherCompiler = (compilerNamedBy(call) ?? PATCHED_COMPILER) !== PATCHED_COMPILER;
      const skipsTsconfig = call.args.some((arg) => /^--skip-?project$/i.test(arg));
      if (hasOtherCompiler || skipsTsconfig || call.args.includes("--swc")) {
        const problem = `The script "${call.script}" has ts-node compile without ${PATCHED_COMPILER}.`;
        yield unsupported(manifestPath, problem);
      }
    }
  },
};
