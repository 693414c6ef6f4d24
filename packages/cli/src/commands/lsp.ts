import { createRequire } from "node:module";
import type { Command } from "commander";

export function addLsp(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor with the project's TypeScript 7, builders included")
    .option("--stdio", "talk over standard input and output, which is the default")
    .option("--clientProcessId <pid>", "no effect; some editors pass it")
    .action(() => {
      // A bundle of its own, which other commands need not load.
      const server = createRequire(__filename)("./lsp.cjs") as { serve(): void };
      server.serve();
    });
}
