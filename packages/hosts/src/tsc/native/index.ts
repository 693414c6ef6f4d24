import type { Installation } from "../installation.js";
import { type Command, parseCommand } from "./command.js";
import { compile, needsWriteHook, type Session, startSession } from "./compile.js";
import { Expansions } from "./expansions.js";
import { loadNative } from "./load.js";
import { loadProjects } from "./projects.js";
import { reporterFor } from "./reporter.js";

function compileOnce(first: Session, command: Command): number {
  const projects = loadProjects(first.server, command);
  first.expansions.expect(projects);
  const reporter = reporterFor(command, projects);
  const session =
    first.native.emits && needsWriteHook(command, projects)
      ? startSession(first.native, first.expansions, true)
      : first;
  try {
    const { status, diagnostics } = compile(session, command, projects, reporter);
    reporter.summary(diagnostics);
    return status;
  } finally {
    if (session !== first) session.server.close();
  }
}

/** Does the work of the command line of TypeScript 7 through its API, which lets the expanded text stand in for a file. */
export async function runNative(
  installation: Installation,
  args: readonly string[],
): Promise<void> {
  const expansions = new Expansions();
  expansions.prepareFor(args);
  const native = await loadNative(installation);
  const session = startSession(native, expansions, false);
  let command: Command | undefined;
  try {
    command = parseCommand(native, session.server, args);
    if (!command?.watch)
      process.exitCode = command ? compileOnce(session, command) : native.runStock(args);
  } finally {
    session.server.close();
    expansions.settle();
  }
  if (command?.watch) await (await import("./watch.js")).compileOnChange(native, command);
}
