import type { Command } from "commander";

export function addTsc(program: Command): void {
  program
    .command("tsc")
    .description("compile with the project's TypeScript 5.6 or later, builders included")
    .argument("[arguments...]", "the arguments of tsc")
    .helpOption(false)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (args: string[]) => {
      const { runTsc } = await import("@buildwright/hosts/tsc");
      await runTsc(args);
    });
}
