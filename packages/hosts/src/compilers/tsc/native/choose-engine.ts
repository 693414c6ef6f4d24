// Which part of the compiler's API does a command's work, and what becomes of its build info.
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { displayPath } from "../../../shared/project/format.js";
import { withSlashes } from "../../../shared/project/paths.js";
import type { Server } from "./api.js";
import { assertCheckOnly } from "./check-only/limits.js";
import type { Command } from "./command.js";
import { checkingEngine, type Engine, orchestratorEngine, programEngine } from "./engines.js";
import type { BuildInfoUse } from "./files.js";
import { isIncremental, ownerOf, type Project } from "./projects.js";
import type { Session } from "./session.js";

/** The version whose orchestrator the tests run. */
const TESTED_VERSION = "7.1.2";

/** What `--watch` carries from one compilation to the next. */
export interface WatchState {
  readonly changed: readonly string[];
  /** The build info of a project that keeps none on disk. */
  readonly memory: Map<string, string>;
}

export interface Plan {
  readonly engine: Engine;
  /** By the path of the .tsbuildinfo file. */
  readonly buildInfos?: ReadonlyMap<string, BuildInfoUse>;
}

function buildInfoOf(server: Server, { options }: Project): string {
  return resolve(server.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true })!);
}

function hasOrchestrator({ server, mayOrchestrate }: Session): boolean {
  return mayOrchestrate && server.createBuildOrchestrator !== undefined;
}

function planBuild(
  session: Session,
  command: Command,
  projects: readonly Project[],
  watch: WatchState | undefined,
): Plan {
  const { native, server } = session;
  if (!hasOrchestrator(session)) {
    throw new Error(
      `The public API of TypeScript ${native.version} has no --build. Compile each project with -p, update Buildwright, or run \`npm install --save-dev typescript@${TESTED_VERSION}\`, where --build works.`,
    );
  }
  const changedFiles = projects.length > 0 ? (watch?.changed ?? []) : [];
  const changed = new Set(changedFiles.map((path) => ownerOf(projects, path)));
  const trustIn = (project: Project): BuildInfoUse["trust"] => {
    // A file saved during a build can be older than that build's outputs.
    if (changed.has(project)) return "content";
    return command.build?.force && changed.size === 0 ? "nothing" : "times";
  };
  const uses = projects.map((project) => ({ project, trust: trustIn(project) }));
  return {
    engine: orchestratorEngine(server, command, command.options),
    buildInfos: new Map(uses.map((use) => [buildInfoOf(server, use.project), use])),
  };
}

function canOrchestrate(session: Session, command: Command, project: Project): boolean {
  if (!hasOrchestrator(session) || project.configPath === undefined) return false;
  // The orchestrator would build the referenced projects too.
  if (project.references.length > 0) return false;
  return command.unset.length === 0 && !project.options.listFilesOnly;
}

function planProject(
  session: Session,
  command: Command,
  project: Project,
  watch: WatchState | undefined,
): Plan {
  const { native, server } = session;
  if (!canOrchestrate(session, command, project)) {
    const writes = !project.options.noEmit && !project.options.listFilesOnly;
    // The public API writes no build info, and the old one would describe the replaced outputs.
    if (writes && project.configPath && isIncremental(project)) {
      rmSync(buildInfoOf(server, project), { force: true });
    }
    return { engine: programEngine(native, server, project) };
  }

  const engine = orchestratorEngine(server, command, command.options);
  const use: BuildInfoUse = { project, trust: "content" };
  if (isIncremental(project)) {
    return { engine, buildInfos: new Map([[buildInfoOf(server, project), use]]) };
  }
  if (!watch) return { engine };

  const inMemory = join(project.directory, "buildwright-watch.tsbuildinfo");
  const options = { ...command.options, incremental: true, tsBuildInfoFile: withSlashes(inMemory) };
  return {
    engine: orchestratorEngine(server, command, options),
    buildInfos: new Map([[inMemory, { ...use, memory: watch.memory }]]),
  };
}

export function planCompilation(
  session: Session,
  command: Command,
  projects: readonly Project[],
  watch: WatchState | undefined,
): Plan {
  const { native, server } = session;
  const loaded = new Set(projects.map(({ configPath }) => configPath));
  const missing = command.configPaths.find((path) => !loaded.has(path));
  const isReportedByCompiler = native.emits && command.build !== undefined;
  if (missing && !isReportedByCompiler) {
    throw new Error(`There is no tsconfig at ${displayPath(missing)}.`);
  }

  if (!native.emits) {
    assertCheckOnly(command, projects);
    return { engine: checkingEngine(native, server, projects) };
  }
  if (command.build) return planBuild(session, command, projects, watch);
  return planProject(session, command, projects[0]!, watch);
}
