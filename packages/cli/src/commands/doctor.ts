import type { Command } from "commander";

const HELP = `
Lists each tool that reads the project's TypeScript as set up, broken, not
verified or not known. Also checks the installed packages, the tsconfig entry,
the editor and typegen's files. It changes nothing.

Exits with 1 when it finds an error, such as a build that would ship a class
unexpanded, and otherwise with 0.`;

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("name what is wrong with this project's set-up, and the fix")
    .option("-p, --project <tsconfig>", "the tsconfig file, or its folder (default: the nearest)")
    .addHelpText("after", HELP)
    .action(async ({ project }: { project?: string }) => {
      const { runDoctor } = await import("../setup/doctor.js");
      process.exitCode = runDoctor(project);
    });
}
