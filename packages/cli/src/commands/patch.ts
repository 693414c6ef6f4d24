import type { Command } from "commander";

const HELP = `
Runs "ts-patch install", so that tools which load TypeScript themselves expand
@Builder. It is meant for the script "prepare": it does nothing when ts-patch is
absent, as in a production install, and it leaves alone the copy of TypeScript
that pnpm or Bun shares with other projects.`;

export function addPatch(program: Command): void {
  program
    .command("patch")
    .description("patch this project's TypeScript 5 or 6 with ts-patch, if that is installed")
    .addHelpText("after", HELP)
    .action(async () => {
      const { patchTypeScript } = await import("../setup/patch.js");
      if (!patchTypeScript(process.cwd())) console.log("ts-patch is not installed: nothing to do.");
    });
}
