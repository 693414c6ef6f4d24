import type { Command } from "commander";

export function addExpand(program: Command): void {
  program.command("expand");
}
