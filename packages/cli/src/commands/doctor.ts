import type { Command } from "commander";

const HELP = `
Checks the installed packages, the tsconfig entry and its options, scripts,
bundlers, test runners, the editor and typegen's files. It changes nothing.

Exits with 1 when it finds an error, and with 0 for warnings alone.`;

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
