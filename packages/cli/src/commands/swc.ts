import type { Command } from "commander";

const LAUNCHERS = [
  { name: "swc", packageName: "@swc/cli", description: "run SWC's command, builders included" },
  {
    name: "nest",
    packageName: "@nestjs/cli",
    description: "run the Nest CLI so that its SWC builder includes builders",
  },
];

/** The commands that compile with SWC, which takes no plugin of ours. */
export function addSwc(program: Command): void {
  for (const { name, packageName, description } of LAUNCHERS) {
    program
      .command(name)
      .description(description)
      .argument("[arguments...]", `the arguments of ${name}`)
      .helpOption(false)
      .allowUnknownOption()
      .passThroughOptions()
      .action(async (args: string[]) => {
        const { runWithSwc } = await import("@buildwright/hosts/swc");
        process.exitCode = await runWithSwc(packageName, name, args);
      });
  }
}
