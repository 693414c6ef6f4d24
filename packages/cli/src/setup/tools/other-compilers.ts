import { readText } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import { hasBuilders } from "../sources.js";
import type { Tool, ToolUse } from "./tool.js";
import type { Workspace } from "../workspace.js";

const FROM_OUTPUT = 'Compile with "buildwright tsc" first, and give it the output.';
const withPlugin = (name: string): string =>
  `Give it the plugin from "buildwright/${name}", or else compile with "buildwright tsc" first.`;

/**
 * Programs that are sure to compile TypeScript and that `init` cannot set up, with the nearest way.
 */
const FIXES: Readonly<Record<string, string>> = {
  astro: withPlugin("vite"),
  bunchee: FROM_OUTPUT,
  "electron-vite": withPlugin("vite"),
  microbundle: FROM_OUTPUT,
  ncc: FROM_OUTPUT,
  nuxt: withPlugin("vite"),
  parcel: FROM_OUTPUT,
  pkgroll: FROM_OUTPUT,
  "react-scripts": FROM_OUTPUT,
  rolldown: withPlugin("rollup"),
  rsbuild: withPlugin("rspack"),
  rslib: withPlugin("rspack"),
  sucrase: FROM_OUTPUT,
  "tsc-watch": 'Call "buildwright tsc --watch" in its place.',
  tshy: FROM_OUTPUT,
  unbuild: FROM_OUTPUT,
};

function* check(program: string, use: ToolUse, workspace: Workspace): Iterable<Finding> {
  const file = use.configFiles[0] ?? workspace.manifestPath;
  const args = use.calls.flatMap((call) => call.args);
  const texts = [...use.configFiles.map(readText), ...args];
  const mayExpand = texts.some((text) => /buildwright\/|ts-patch\/compiler/.test(text));
  const mayReadOutput = args.some((arg) => /\.[cm]?js$/.test(arg));
  if (mayExpand || mayReadOutput) {
    const problem = `Buildwright cannot tell whether ${program} is given expanded classes.`;
    const fix = "Run what it builds: a class that was not expanded throws when it is loaded.";
    yield { level: "warning", file, problem, fix, unverified: true };
    return;
  }
  yield {
    level: hasBuilders(workspace) ? "error" : "warning",
    file,
    problem: `${program} compiles TypeScript, and does not expand @Builder.`,
    fix: FIXES[program]!,
    unverified: true,
  };
}

export const OTHER_COMPILERS: readonly Tool[] = Object.keys(FIXES).map((program) => ({
  title: program,
  programs: [program],
  configFiles: [`${program.replace("-", "{-,.}")}.config.*`],
  check: (use, workspace) => check(program, use, workspace),
}));
