import type { Command } from "commander";

export function addTsc(program: Command): void {
  program.command("tsc");
}
