import { findUp } from "@buildwright/hosts/project";
import { readText, splice } from "../../edit/text-file.js";
import {
  callsOf,
  COMPILES_NOTHING,
  runsTypegen,
  type Script,
  type ScriptCommand,
  scriptsOf,
} from "../commands.js";
import type { Finding } from "../finding.js";
import { scriptFinding } from "../script-edits.js";
import { toolOf } from "../tools/index.js";
import { type Workspace } from "../workspace.js";
import { patchesTypeScript, tsPatchFor } from "../ts-patch.js";

export function* checkCompilerScripts(workspace: Workspace): Iterable<Finding> {
  const native = workspace.hasNativeTypeScript;
  const patched = patchesTypeScript(workspace);
  const fails = ({ program, args }: ScriptCommand, script: Script): boolean => {
    if (args.some((arg) => COMPILES_NOTHING.test(arg))) return false;
    if (program === "tspc") return native;
    return program === "tsc" && !patched && !(args.includes("--noEmit") && runsTypegen(script));
  };
  for (const script of scriptsOf(workspace)) {
    const calls = script.commands.filter((command) => fails(command, script));
    if (calls.length === 0) continue;
    const cause =
      calls[0]!.program === "tsc"
        ? "stock tsc, which does not expand @Builder"
        : "tspc, which does not run on TypeScript 7";
    const text = calls.reduceRight(
      (edited, { start, end }) => splice(edited, start, "buildwright tsc", end),
      script.text,
    );
    yield scriptFinding(
      workspace,
      "error",
      `The script "${script.name}" calls ${cause}.`,
      script.name,
      text,
    );
  }
}

/** The Nest CLI loads TypeScript itself, so it expands only once that is patched. */
export function* checkNest(workspace: Workspace): Iterable<Finding> {
  const version = workspace.version("typescript");
  const calls = callsOf(workspace, "nest").filter(
    (call) => /^(build|start)$/.test(call.args[0] ?? "") && !toolOf(call, workspace),
  );
  if (!version || calls.length === 0) return;
  const file = workspace.manifestPath;
  if (
    calls.some(({ args }) => args.includes("swc")) ||
    readText(workspace.path("nest-cli.json")).includes('"swc"')
  ) {
    const fix = 'Use the tsc builder: remove "swc" from nest-cli.json and from the scripts.';
    yield {
      level: "error",
      file,
      problem: "The Nest CLI's SWC builder does not expand @Builder.",
      fix,
    };
  }
  if (patchesTypeScript(workspace)) return;
  if (workspace.hasNativeTypeScript) {
    const fix =
      'Build with "buildwright tsc -p tsconfig.build.json" and start with "node dist/main".';
    yield {
      level: "error",
      file,
      problem: "The Nest CLI cannot expand @Builder on TypeScript 7.",
      fix,
    };
    return;
  }
  const problem = "The Nest CLI expands @Builder only with a TypeScript that ts-patch has patched.";
  const prepare = workspace.scripts.find(([name]) => name === "prepare")?.[1];
  const text = prepare ? `ts-patch install --silent && ${prepare}` : "ts-patch install --silent";
  if (!workspace.declares("ts-patch")) {
    const fix = `${workspace.install(`-D ts-patch@${tsPatchFor(version)}`)}\nThen run "buildwright init", which adds "ts-patch install" to the script "prepare".`;
    yield { level: "error", file, problem, fix };
  } else {
    yield scriptFinding(workspace, "error", problem, "prepare", text);
  }
}

/** `prepare` runs at the next install; until then, TypeScript is as it was. */
export function* checkPatchApplied(workspace: Workspace): Iterable<Finding> {
  const compiler = findUp(workspace.root, "node_modules/typescript/lib/typescript.js");
  if (!compiler || !patchesTypeScript(workspace) || readText(compiler).startsWith("/// tsp-module"))
    return;
  const problem =
    'A script runs "ts-patch install", but the installed TypeScript is not patched yet.';
  yield { level: "error", file: workspace.manifestPath, problem, fix: "npx ts-patch install" };
}
