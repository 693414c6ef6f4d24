import type { TypegenOptions } from "@buildwright/hosts/typegen";
import { type Command, Option } from "commander";

const DETAILS = `
Writes user.buildwright.d.ts beside user.ts, and removes such files when they
are stale. Through them typescript-eslint, stock "tsc --noEmit" and other
checkers see the builders. A build and an editor do not need them.`;

export function addTypegen(program: Command): void {
  program
    .command("typegen")
    .description("write declarations of the builders, for tools that cannot load the plugin")
    .option(
      "-p, --project <path>",
      "a tsconfig or its folder; the projects it references are covered too (default: the nearest tsconfig.json)",
    )
    .option("-w, --watch", "keep the declarations up to date as files are saved")
    .addOption(
      new Option(
        "--check",
        "change nothing, and fail if a declaration is missing, outdated or stale",
      ).conflicts("watch"),
    )
    .addHelpText("after", DETAILS)
    .action(async (options: TypegenOptions) => {
      const { runTypegen } = await import("@buildwright/hosts/typegen");
      if (!(await runTypegen(options))) process.exitCode = 1;
    });
}
