import type { Command } from "commander";

const HELP = `
Adds the tsconfig entry, points scripts that call tsc at "buildwright tsc", and
sets up the editor and the bundlers and test runners that it finds. In an empty
folder it creates tsconfig.json and an example in src/.

It keeps comments and formatting, installs nothing, and is safe to run again.
What it cannot change safely, it lists for you to do.`;

export function addInit(program: Command): void {
  program
    .command("init")
    .description("set this project up for the TypeScript and the tools it uses")
    .option("-p, --project <tsconfig>", "the tsconfig file, or its folder (default: the nearest)")
    .addHelpText("after", HELP)
    .action(async ({ project }: { project?: string }) => {
      const { runInit } = await import("../setup/init.js");
      process.exitCode = runInit(project);
    });
}
