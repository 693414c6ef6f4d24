import type { Installation } from "../installation.js";
import { type Command, parseCommand } from "./command.js";
import { compile } from "./compile.js";
import { loadNative } from "./load.js";
import { loadProjects } from "./projects.js";
import { reporterFor } from "./reporter.js";
import { Session } from "./session.js";

function compileOnce(session: Session, command: Command): number {
  const projects = loadProjects(session.server, command);
  const reporter = reporterFor(command, projects);
  const { status, diagnostics } = compile(session, command, projects, reporter);
  reporter.summary(diagnostics);
  return status;
}

/**
 * Does the work of the command line of TypeScript 7 through its API, which lets the expanded text
 * stand in for a file.
 */
export async function runNative(
  installation: Installation,
  args: readonly string[],
): Promise<void> {
  const native = await loadNative(installation);
  const session = new Session(native);
  let command: Command | undefined;
  try {
    command = parseCommand(native, session.server, args);
    if (!command) process.exitCode = native.runStock(args);
    else if (!command.watch) process.exitCode = compileOnce(session, command);
  } finally {
    session.server.close();
  }
  if (command?.watch) {
    const { compileOnChange } = await import("./watch.js");
    await compileOnChange(native, command);
  }
}
