import { dirname, resolve } from "node:path";
import { isInside } from "../../../shared/project/paths.js";
import { isTypegenFile } from "../../../shared/project/typegen-files.js";
import { Watcher } from "../../../shared/project/watcher.js";
import { ERROR, type Native } from "./api.js";
import type { Command } from "./command.js";
import { compile } from "./compile.js";
import { loadProjects, type Project } from "./projects.js";
import { countErrors, reporterFor } from "./reporter.js";
import { Session } from "./session.js";

/** The output folders that hold no source, and so need no watching. */
function outputFolders(projects: readonly Project[]): string[] {
  const folders = projects.flatMap(({ options }) => [options.outDir, options.declarationDir]);
  const sources = projects.flatMap(({ directory, files }) => [directory, ...files]);
  return folders
    .filter((folder) => folder !== undefined)
    .map((folder) => resolve(folder))
    .filter((folder) => !sources.some((path) => isInside(folder, path)));
}

/**
 * Compiles now and after every change, until the process is ended. Build info carries the work
 * over.
 */
export async function compileOnChange(native: Native, command: Command): Promise<never> {
  const watcher = new Watcher();
  const memory = new Map<string, string>();
  // An up-to-date project reads and writes nothing, so these sets keep the paths of earlier runs.
  const inputs = new Set(command.configPaths);
  const outputs = new Set<string>();
  let projects: readonly Project[] = [];

  for (let changed: string[] = []; ; changed = await watcher.changes()) {
    const startedAt = Date.now();
    const session = new Session(native);
    let reporter = reporterFor(command, projects);
    let errors = 1;
    try {
      projects = loadProjects(session.server, command);
      reporter = reporterFor(command, projects);
      reporter.clearScreen();
      reporter.status(
        changed.length === 0
          ? "Starting compilation in watch mode..."
          : "File change detected. Starting incremental compilation...",
      );
      const { files, diagnostics } = compile(session, command, projects, reporter, {
        changed,
        memory,
      });
      const listed = projects.flatMap((project) => [...project.files]);
      for (const path of [...files.inputs, ...files.dependencies, ...listed]) inputs.add(path);
      for (const path of files.written) outputs.add(path);
      errors = diagnostics.filter(({ category }) => category === ERROR).length;
    } catch (error) {
      console.error(`buildwright: ${(error as Error).message}`);
    } finally {
      session.server.close();
    }

    const unwatched = outputFolders(projects);
    const ignores = (path: string): boolean =>
      outputs.has(path) ||
      isTypegenFile(path) ||
      unwatched.some((folder) => isInside(folder, path));
    const folders = projects.flatMap(({ directory, files }) => [
      directory,
      ...[...files].map((path) => dirname(path)),
    ]);
    await watcher.follow({ inputs, folders, ignores }, startedAt);
    reporter.status(`${countErrors(errors)}. Watching for file changes.`);
  }
}
