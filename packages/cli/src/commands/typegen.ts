import type { Command } from "commander";

export function addTypegen(program: Command): void {
  program.command("typegen");
}
