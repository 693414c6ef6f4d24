import { codeOf } from "../../edit/config-module.js";
import { readJson } from "../../edit/json.js";
import { valuesOf } from "../commands.js";
import type { Finding } from "../finding.js";
import { replaceProgram, rewriteCalls } from "../script-edits.js";
import type { ScriptCommand } from "../shell/steps.js";
import { requirePatchedTypeScript } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";
import { tsLoaderNote } from "./shared/compiler-plugins.js";
import { firstFile } from "./shared/config-files.js";
import type { Tool } from "./tool.js";

const CONFIG_FILES = ["nest-cli.json", ".nest-cli.json", ".nestcli.json", "nest.json"];

interface Settings {
  readonly compilerOptions?: {
    readonly builder?: string | { readonly type?: string };
    readonly webpack?: boolean;
  };
  readonly projects?: Readonly<Record<string, Settings>>;
}

const compiles = ({ program, args }: ScriptCommand): boolean =>
  /^(build|start)$/.test(args[program === "buildwright" ? 1 : 0] ?? "");

/** The builders that a call may use, as its flag or else the configuration names them. */
function buildersOf(call: ScriptCommand, workspace: Workspace): string[] {
  const named = valuesOf(call, ["-b", "--builder"]);
  if (named.length > 0) return named;
  if (call.args.includes("--webpack")) return ["webpack"];
  const file = firstFile(workspace.root, [...valuesOf(call, ["-c", "--config"]), ...CONFIG_FILES]);
  const settings: Settings = (file && readJson(file)) ?? {};
  return [settings, ...Object.values(settings.projects ?? {})].flatMap(({ compilerOptions }) => {
    const builder = compilerOptions?.builder ?? (compilerOptions?.webpack ? "webpack" : undefined);
    return (typeof builder === "object" ? builder.type : builder) ?? [];
  });
}

function* checkSwc(calls: readonly ScriptCommand[], workspace: Workspace): Iterable<Finding> {
  yield* rewriteCalls(calls, workspace, (call) => {
    if (call.program !== "nest") return undefined;
    const edits = [replaceProgram(call, "buildwright nest")];
    if (buildersOf(call, workspace).includes("swc")) {
      const problem = 'uses the SWC builder, which expands @Builder only in "buildwright nest".';
      return { level: "error", problem, edits };
    }
    // As in `npm run build -- -b swc`.
    const mayBeGivenSwc = workspace.declares("@swc/cli");
    const problem = "may be told to use the SWC builder.";
    return mayBeGivenSwc ? { level: "suggestion", problem, edits } : undefined;
  });
}

function* checkRspack(calls: readonly ScriptCommand[], workspace: Workspace): Iterable<Finding> {
  if (!calls.some((call) => buildersOf(call, workspace).includes("rspack"))) return;
  const configs = workspace.glob("*rspack*.{js,cjs,mjs,ts}");
  if (configs.some((file) => codeOf(file).includes("buildwright/rspack"))) return;
  yield {
    level: "error",
    file: configs[0] ?? workspace.path("rspack.config.js"),
    problem: "Nest's Rspack builder runs without the buildwright/rspack plugin.",
    fix: [
      "Add it in the configuration that the builder is given:",
      '  import buildwright from "buildwright/rspack";',
      "  export default (options) => ({ ...options, plugins: [buildwright(), ...options.plugins] });",
    ].join("\n"),
  };
}

export const nest: Tool = {
  title: "Nest CLI",
  programs: ["nest", "buildwright"],
  claims: ({ program, args }) => program === "nest" || args[0] === "nest",
  configFiles: CONFIG_FILES,
  *check(use, workspace) {
    const calls = use.calls.filter(compiles);
    if (calls.length === 0 && !workspace.declares("@nestjs/cli")) return;
    if (!workspace.hasNativeTypeScript) {
      yield* checkSwc(calls, workspace);
      yield* checkRspack(calls, workspace);
      const usesWebpack = calls.some((call) => buildersOf(call, workspace).includes("webpack"));
      if (usesWebpack) yield tsLoaderNote(use.configFiles[0] ?? workspace.manifestPath);
    }
    // Every builder checks types, and emits declarations, with TypeScript.
    const onTypeScript7 =
      'Build with "buildwright tsc -p tsconfig.build.json" and start with "node dist/main".';
    yield* requirePatchedTypeScript(workspace, "The Nest CLI", onTypeScript7);
  },
};
