import { readText } from "../../edit/text-file.js";
import { doubtIn, errorIn, type Finding, USE_MIRROR } from "../finding.js";
import { hasBuilders } from "../sources.js";
import type { Workspace } from "../workspace.js";
import type { Tool, ToolUse } from "./tool.js";

/** Programs that are sure to compile TypeScript, and that `init` cannot set up. */
const PROGRAMS = [
  ...["bunchee", "electron-vite", "microbundle", "ncc", "parcel", "pkgroll", "react-scripts"],
  ...["sucrase", "tsc-watch", "tshy", "unbuild"],
];
const FIXES: Readonly<Record<string, string>> = {
  "electron-vite": `Give it the plugin from "buildwright/vite". Or:\n${USE_MIRROR}`,
  "tsc-watch": 'Call "buildwright tsc --watch" in its place.',
};

function* check(program: string, use: ToolUse, workspace: Workspace): Iterable<Finding> {
  const file = use.configFiles[0] ?? workspace.manifestPath;
  const args = use.calls.flatMap((call) => call.args);
  const texts = [...use.configFiles.map(readText), ...args];
  const mayExpand = texts.some((text) =>
    /buildwright\/|\.buildwright\b|ts-patch\/compiler/.test(text),
  );
  const mayReadOutput = args.some((arg) => /\.[cm]?js$/.test(arg));
  if (mayExpand || mayReadOutput) {
    const problem = `Buildwright cannot tell whether ${program} is given expanded classes.`;
    const fix = "Run what it builds: a class that was not expanded throws when it is loaded.";
    return yield doubtIn(file, problem, fix);
  }
  const problem = `${program} compiles TypeScript, and does not expand @Builder.`;
  yield (hasBuilders(workspace) ? errorIn : doubtIn)(file, problem, FIXES[program] ?? USE_MIRROR);
}

export const OTHER_COMPILERS: readonly Tool[] = PROGRAMS.map((program) => ({
  title: program,
  programs: [program],
  configFiles: [`${program.replace("-", "{-,.}")}.config.*`],
  check: (use, workspace) => check(program, use, workspace),
}));
