import type { FileHooks, Native, Server } from "./api.js";
import type { Command } from "./command.js";
import { isIncremental, type Project } from "./projects.js";

/** A running compiler. */
export interface Session {
  readonly native: Native;
  readonly server: Server;
  readonly hookWrites: boolean;
  hooks: FileHooks | undefined;
}

export function startSession(native: Native, hookWrites: boolean): Session {
  const session: Session = {
    native,
    server: native.start(() => session.hooks, hookWrites),
    hookWrites,
    hooks: undefined,
  };
  return session;
}

/**
 * Each output that passes through this process costs a round trip, so a plain build lets the
 * compiler write them alone.
 */
export function needsWriteHook(command: Command, projects: readonly Project[]): boolean {
  const isPlain = (project: Project): boolean =>
    project.configPath !== undefined &&
    !isIncremental(project) &&
    !project.options.listEmittedFiles;
  return command.build !== undefined || !projects.every(isPlain);
}
