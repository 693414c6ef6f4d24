import type { Command } from "commander";
import type { InitFlags } from "../setup/init.js";

const HELP = `
Adds the tsconfig entry, points scripts that call tsc at "buildwright tsc", and
sets up the editor and the tools that it finds. In an empty folder it creates
tsconfig.json and an example in src/. In a monorepo it also sets up the packages
that compile one another's sources.

It keeps comments and formatting, and is safe to run again. What it cannot
change safely, it lists for you to do.`;

export function addInit(program: Command): void {
  program
    .command("init")
    .description("set this project up for the TypeScript and the tools it uses")
    .option("--install", "also install what is needed, with the project's package manager")
    .option("--dry-run", "show the changes as a diff, and write and install nothing")
    .option("-p, --project <tsconfig>", "the tsconfig file, or its folder (default: the nearest)")
    .addHelpText("after", HELP)
    .action(async (flags: InitFlags) => {
      const { runInit } = await import("../setup/init.js");
      process.exitCode = runInit(flags);
    });
}
