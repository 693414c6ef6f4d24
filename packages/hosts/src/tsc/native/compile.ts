import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { entryProblems } from "../../common/entry-problems.js";
import { displayPath } from "../../common/format.js";
import { isTypegenFile } from "../../common/typegen-files.js";
import { type FileHooks, type Native, type NativeOptions, type Server } from "./api.js";
import { assertCheckOnly } from "./checking/limits.js";
import type { Command } from "./command.js";
import { ownDiagnostic, warningsOf } from "./diagnostics.js";
import {
  checkingEngine,
  createProgram,
  type Engine,
  orchestratorEngine,
  type Outcome,
  programEngine,
  STATUS,
} from "./engines.js";
import { type BuildInfoUse, CompilerFiles } from "./files.js";
import { inPlainWords } from "./plain-errors.js";
import { ownerOf, type Project } from "./projects.js";
import type { Reporter } from "./reporter.js";
import { compileProjects } from "./schedule.js";
import { Sources } from "./sources.js";
import type { Expansions } from "./expansions.js";

/** A running compiler. */
export interface Session {
  readonly native: Native;
  readonly server: Server;
  readonly expansions: Expansions;
  readonly hookWrites: boolean;
  hooks: FileHooks | undefined;
}

/** What `--watch` carries from one compilation to the next. */
export interface WatchState {
  readonly changed: readonly string[];
  /** The build info of a project that keeps none on disk. */
  readonly memory: Map<string, string>;
}

export interface Compilation extends Outcome {
  readonly files: CompilerFiles;
}

/** Options whose output the compiler's API does not give. */
const UNAVAILABLE = [
  "diagnostics",
  "extendedDiagnostics",
  "explainFiles",
  "traceResolution",
  "generateTrace",
  "generateCpuProfile",
  "pprofDir",
  "locale",
  "runExternalCode",
];

export function startSession(native: Native, expansions: Expansions, hookWrites: boolean): Session {
  const session: Session = {
    native,
    server: native.start(() => session.hooks, hookWrites),
    expansions,
    hookWrites,
    hooks: undefined,
  };
  return session;
}

/** Each output that passes through this process costs a round trip, so a plain build lets the compiler write them alone. */
export function needsWriteHook(command: Command, projects: readonly Project[]): boolean {
  return (
    command.build !== undefined ||
    projects.some(
      ({ configPath, options }) =>
        !configPath || options.incremental || options.composite || options.listEmittedFiles,
    )
  );
}

function chooseEngine(
  { native, server }: Session,
  command: Command,
  projects: readonly Project[],
  watch?: WatchState,
): [Engine, Map<string, BuildInfoUse>] {
  const buildInfoOf = ({ options }: Project): string =>
    resolve(server.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true })!);
  const orchestrate = (options: NativeOptions): Engine =>
    orchestratorEngine(server, command, { ...command.options, ...options });

  const missing = command.configPaths.find(
    (path) => !projects.some(({ configPath }) => configPath === path),
  );
  // The compiler's own `--build` reports one itself.
  if (missing && !(native.emits && command.build))
    throw new Error(`There is no tsconfig at ${displayPath(missing)}.`);

  if (!native.emits) {
    assertCheckOnly(command, projects);
    return [checkingEngine(native, server, projects), new Map()];
  }

  if (command.build) {
    if (!server.createBuildOrchestrator)
      throw new Error(
        `The API of TypeScript ${native.version} has no --build. Compile each project with -p, or update Buildwright.`,
      );
    // A file saved during a build can be older than that build's outputs.
    const changed = new Set(
      projects.length > 0 ? watch?.changed.map((path) => ownerOf(projects, path)) : [],
    );
    const trustIn = (project: Project): BuildInfoUse["trust"] =>
      changed.has(project)
        ? "content"
        : command.build?.force && changed.size === 0
          ? "nothing"
          : "times";
    return [
      orchestrate({}),
      new Map(
        projects.map((project) => [buildInfoOf(project), { project, trust: trustIn(project) }]),
      ),
    ];
  }

  const project = projects[0]!;
  const { options } = project;
  const incremental = options.incremental || options.composite;
  if (
    !server.createBuildOrchestrator ||
    !project.configPath ||
    project.references.length > 0 ||
    command.unset.length > 0 ||
    options.listFilesOnly
  ) {
    // It would describe outputs that are about to be replaced.
    if (incremental && project.configPath && !options.noEmit && !options.listFilesOnly)
      rmSync(buildInfoOf(project), { force: true });
    return [programEngine(native, server, project), new Map()];
  }
  if (incremental)
    return [orchestrate({}), new Map([[buildInfoOf(project), { project, trust: "content" }]])];
  if (!watch) return [orchestrate({}), new Map()];
  const tsBuildInfoFile = join(project.directory, "buildwright-watch.tsbuildinfo");
  return [
    orchestrate({ incremental: true, tsBuildInfoFile: tsBuildInfoFile.replaceAll("\\", "/") }),
    new Map([[tsBuildInfoFile, { project, trust: "content", memory: watch.memory }]]),
  ];
}

function checkEntries(projects: readonly Project[]): Outcome | undefined {
  const diagnostics = projects.flatMap(({ configPath, expandOptions }) =>
    configPath ? entryProblems(configPath, expandOptions).map(ownDiagnostic) : [],
  );
  return diagnostics.length > 0 ? { status: STATUS.outputsSkipped, diagnostics } : undefined;
}

function reportProjects(
  native: Native,
  reporter: Reporter,
  projects: readonly Project[],
  { files, diagnostics }: Compilation,
): void {
  const name = ({ configPath }: Project): string => displayPath(configPath!);
  reporter.status(
    `Projects in this build: ${projects.map((project) => `\r\n    * ${name(project)}`).join("")}`,
  );
  const failed = new Set(
    projects.length > 0
      ? diagnostics.map(({ fileName }) => fileName && ownerOf(projects, resolve(fileName)))
      : [],
  );
  for (const project of projects.filter(({ files: { size } }) => size > 0)) {
    if (!native.emits || files.built.has(project) || failed.has(project))
      reporter.status(`Building project '${name(project)}'...`);
    else if (files.consulted.has(project))
      reporter.status(`Project '${name(project)}' is up to date`);
  }
}

/** Compiles once, and prints all but the summary. */
export function compile(
  session: Session,
  command: Command,
  projects: readonly Project[],
  reporter: Reporter,
  watch?: WatchState,
): Compilation {
  const { native, server } = session;
  for (const name of UNAVAILABLE.filter((name) => projects.some(({ options }) => options[name]))) {
    console.error(
      `buildwright: "${name}" has no effect, since the API of TypeScript 7 does not offer it.`,
    );
  }
  const [engine, buildInfos] = chooseEngine(session, command, projects, watch);
  const sources = new Sources(projects, session.expansions);
  const files = new CompilerFiles(projects, sources, buildInfos, session.hookWrites);
  session.hooks = files;
  const stopsOnErrors = command.build?.stopBuildOnErrors === true;
  const explaining = inPlainWords(engine, server, projects, sources);
  const outcome =
    checkEntries(projects) ?? compileProjects(explaining, projects, sources, stopsOnErrors);
  const compilation = { files, ...outcome };
  files.finish();

  if (command.build?.verbose) reportProjects(native, reporter, projects, compilation);
  const onlyLists = projects.some(({ options }) => options.listFilesOnly);
  const warnings = onlyLists ? [] : warningsOf(sources.expanded.values());
  reporter.diagnostics(native, server, [...warnings, ...outcome.diagnostics]);
  if (projects.some(({ options }) => options.listEmittedFiles))
    reporter.lines([...files.written].map((path) => `TSFILE: ${path.replaceAll("\\", "/")}`));
  for (const project of projects.filter(
    ({ options }) => options.listFiles || options.listFilesOnly,
  )) {
    reporter.lines(
      createProgram(server, project)
        .getSourceFileNames()
        .filter((path) => !isTypegenFile(path)),
    );
  }
  return compilation;
}
