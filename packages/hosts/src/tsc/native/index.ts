import type { Installation } from "../installation.js";
import { loadNative } from "./api.js";
import { type Command, parseCommand } from "./command.js";
import { compile, type Session, startSession } from "./compile.js";
import { loadProjects } from "./projects.js";
import { reporterFor } from "./reporter.js";

function compileOnce(session: Session, command: Command): number {
  const projects = loadProjects(session.server, command);
  const reporter = reporterFor(command, projects);
  const { status, diagnostics } = compile(session, command, projects, reporter);
  reporter.summary(diagnostics);
  return status;
}

/** Does the work of the command line of TypeScript 7 through its API, which lets the expanded text stand in for a file. */
export async function runNative(installation: Installation, args: readonly string[]): Promise<void> {
  const native = await loadNative(installation);
  const session = startSession(native);
  let command: Command | undefined;
  try {
    command = parseCommand(native, session.server, args);
    if (!command?.watch) process.exitCode = command ? compileOnce(session, command) : native.runStock(args);
  } finally {
    session.server.close();
  }
  if (command?.watch) await (await import("./watch.js")).compileOnChange(native, command);
}
