import { displayPath } from "../../../../shared/project/format.js";
import type { Command } from "../command.js";
import type { Project } from "../projects.js";

export function unsupported(action: string, alternative = ""): Error {
  return new Error(
    `On TypeScript 7.0, whose API only checks types, \`buildwright tsc\` cannot ${action}. Update with \`npm install --save-dev typescript@^7.1\`${alternative}.`,
  );
}

/** Refuses, before anything is checked, a compilation of which only a part could be done. */
export function assertCheckOnly(command: Command, projects: readonly Project[]): void {
  if (command.configPaths.length === 0) {
    throw unsupported("take files without a tsconfig", ", or list them in one");
  }
  if (command.unset.length > 0) {
    throw unsupported(`set --${command.unset[0]} to null`, ", or change it in the tsconfig");
  }
  const emitting = projects.find(
    ({ files, options }) => files.size > 0 && !options.noEmit && !options.listFilesOnly,
  );
  if (emitting) {
    throw unsupported(
      `write the output of ${displayPath(emitting.configPath!)}`,
      ', or set "noEmit" and build with a bundler',
    );
  }
}
