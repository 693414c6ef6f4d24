import { type Command, Option } from "commander";
import type { ExpandFlags } from "../expand/run.js";

const HELP = `
The result is plain TypeScript: it compiles with stock tsc and imports only
buildwright/runtime. Nothing is written while any file has a mistake.

Examples:
  buildwright expand src/user.ts       see the generated code
  buildwright expand src --out plain   write a mirror, for a tool that takes no plugin
  buildwright expand src --in-place    stop using @Builder and keep the builders`;

export function addExpand(program: Command): void {
  program
    .command("expand")
    .description("print or write the plain TypeScript that @Builder stands for")
    .argument("<files...>", "TypeScript files, folders or globs")
    .option("-o, --out <dir>", "write the files, and those that they import, to this folder")
    .option("-w, --watch", "with --out, keep the folder up to date as files are saved")
    .option("--map-all", "with --out, also give the scripts without a builder a source map")
    .option("--no-source-maps", "with --out, write no source maps")
    .option("--force", "with --out, overwrite files that expand did not write (never the sources)")
    .addOption(new Option("--in-place", "overwrite the sources").conflicts("out"))
    .option("-p, --project <tsconfig>", "the tsconfig with the options (default: each file's own)")
    .addHelpText("after", HELP)
    .action(async (files: string[], flags: ExpandFlags) => {
      const { runExpand } = await import("../expand/run.js");
      process.exitCode = await runExpand(files, flags);
    });
}
