import { resolve } from "node:path";
import { entryProblems } from "../../../shared/project/entry-problems.js";
import { displayPath } from "../../../shared/project/format.js";
import { withSlashes } from "../../../shared/project/paths.js";
import { isTypegenFile } from "../../../shared/project/typegen-files.js";
import type { Native, Server } from "./api.js";
import type { Command } from "./command.js";
import { ownDiagnostic, warningsOf } from "./diagnostics.js";
import { createProgram, type Outcome, STATUS } from "./engines.js";
import { CompilerFiles } from "./files.js";
import { inPlainWords } from "./plain-errors.js";
import { planCompilation, type WatchState } from "./choose-engine.js";
import { ownerOf, type Project } from "./projects.js";
import type { Reporter } from "./reporter.js";
import { compileProjects } from "./schedule.js";
import type { Session } from "./session.js";
import { Sources } from "./sources.js";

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

function anyHas(projects: readonly Project[], option: string): boolean {
  return projects.some(({ options }) => options[option]);
}

function checkEntries(projects: readonly Project[]): Outcome | undefined {
  const diagnostics = projects.flatMap(({ configPath, expandOptions }) =>
    configPath ? entryProblems(configPath, expandOptions).map(ownDiagnostic) : [],
  );
  return diagnostics.length > 0 ? { status: STATUS.outputsSkipped, diagnostics } : undefined;
}

/** What `--build --verbose` prints. */
function reportProjects(
  native: Native,
  reporter: Reporter,
  projects: readonly Project[],
  { files, diagnostics }: Compilation,
): void {
  const name = ({ configPath }: Project): string => displayPath(configPath!);
  const list = projects.map((project) => `\r\n    * ${name(project)}`).join("");
  reporter.status(`Projects in this build: ${list}`);

  const hasErrors = (project: Project): boolean =>
    diagnostics.some(
      ({ fileName }) => fileName && ownerOf(projects, resolve(fileName)) === project,
    );
  for (const project of projects) {
    if (project.files.size === 0) continue;
    if (!native.emits || files.built.has(project) || hasErrors(project)) {
      reporter.status(`Building project '${name(project)}'...`);
    } else if (files.consulted.has(project)) {
      reporter.status(`Project '${name(project)}' is up to date`);
    }
  }
}

function listFiles(
  server: Server,
  reporter: Reporter,
  projects: readonly Project[],
  { written }: CompilerFiles,
): void {
  if (anyHas(projects, "listEmittedFiles")) {
    reporter.lines([...written].map((path) => `TSFILE: ${withSlashes(path)}`));
  }
  for (const project of projects) {
    if (!project.options.listFiles && !project.options.listFilesOnly) continue;
    const paths = createProgram(server, project).getSourceFileNames();
    reporter.lines(paths.filter((path) => !isTypegenFile(path)));
  }
}

function checkAndEmit(
  session: Session,
  command: Command,
  projects: readonly Project[],
  watch: WatchState | undefined,
): Compilation {
  const { engine, buildInfos = new Map() } = planCompilation(session, command, projects, watch);
  const sources = new Sources(projects);
  const files = new CompilerFiles(projects, sources, buildInfos);
  session.hooks = files;

  const explaining = inPlainWords(engine, session.server, projects, sources);
  const stopsOnErrors = command.build?.stopBuildOnErrors === true;
  const { status, diagnostics } =
    checkEntries(projects) ?? compileProjects(explaining, projects, sources, stopsOnErrors);
  return {
    files,
    status: files.failedWrites.length > 0 ? status || STATUS.outputsGenerated : status,
    diagnostics: [...files.failedWrites, ...diagnostics],
  };
}

/** Compiles once, and prints all but the summary. */
export function compile(
  first: Session,
  command: Command,
  projects: readonly Project[],
  reporter: Reporter,
  watch?: WatchState,
): Compilation {
  for (const name of UNAVAILABLE.filter((option) => anyHas(projects, option))) {
    console.error(
      `buildwright: "${name}" has no effect, since the API of TypeScript 7 does not offer it.`,
    );
  }
  return first.withFallback((session) => {
    const { native, server } = session;
    const compilation = checkAndEmit(session, command, projects, watch);
    const { files, diagnostics } = compilation;
    if (command.build?.verbose) reportProjects(native, reporter, projects, compilation);
    const expanded = anyHas(projects, "listFilesOnly") ? [] : files.sources.expanded.values();
    reporter.diagnostics(native, server, [...warningsOf(expanded), ...diagnostics]);
    listFiles(server, reporter, projects, files);
    return compilation;
  });
}
