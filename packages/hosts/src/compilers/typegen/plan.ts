import { readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { declareSource } from "../../shared/expansions/index.js";
import { hasProblems, pathsToWatch } from "../../shared/expansions/watching.js";
import { formatEntryProblems } from "../../shared/project/entry-problems.js";
import { displayPath, formatDiagnostic } from "../../shared/project/format.js";
import { withSlashes } from "../../shared/project/paths.js";
import { findConfig, type ProjectConfig, withReferences } from "../../shared/tsconfig/index.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { denoIndex, denoSpecifierOf, isDenoProject } from "./deno.js";
import { declarationPath, HEADER, holds, isForeign, sourcePath, specifierOf } from "./files.js";
import { readSources } from "./sources.js";

export interface TypegenPlan {
  /** Declaration files that are missing or outdated. */
  readonly write: { readonly path: string; readonly text: string }[];
  /** Generated files that no source needs any more. */
  readonly remove: string[];
  /** Errors and warnings, ready to print, each with its fix. */
  readonly problems: string[];
  /** What each tsconfig must add to "include", so that it selects the declaration files. */
  readonly unselected: { readonly configPath: string; readonly pattern: string }[];
  /** Whether one of the problems is an error. */
  readonly failed: boolean;
  /** The tsconfig, source and declaration files that it was made from. */
  readonly inputs: string[];
  /** The other paths that the declarations depend on. Some may not exist. */
  readonly dependencies: string[];
}

/** What the projects of one plan add up to. */
interface Findings {
  readonly sources: Set<string>;
  /** The text that each declaration file should have. */
  readonly wanted: Map<string, string>;
  /** Files on disk that are named like ours. */
  readonly present: Set<string>;
  readonly dependencies: Set<string>;
  readonly errors: string[];
  readonly warnings: string[];
  readonly unselected: TypegenPlan["unselected"];
}

function planDeclarations(
  source: string,
  text: string,
  config: ProjectConfig,
  findings: Findings,
): void {
  const { declarations, dependencies } = declareSource(
    { fileName: source, text, options: config.expandOptions, configPath: config.path },
    isDenoProject(config) ? denoSpecifierOf(source) : specifierOf(source),
  );
  if (!declarations) return;
  for (const { path } of pathsToWatch(dependencies, hasProblems(declarations))) {
    findings.dependencies.add(path);
  }
  for (const diagnostic of declarations.diagnostics) {
    findings.errors.push(formatDiagnostic(source, text, diagnostic));
  }
  for (const warning of [...declarations.warnings, ...declarations.unreachable]) {
    findings.warnings.push(formatDiagnostic(source, text, warning, "warning"));
  }
  if (declarations.text === undefined) return;

  const path = declarationPath(source);
  if (isForeign(path)) {
    findings.errors.push(
      `${displayPath(path)}: error: This file is in the way of the declarations for ${displayPath(source)}, and typegen did not write it. Rename or delete it.`,
    );
  } else if (!findings.wanted.has(path)) findings.wanted.set(path, HEADER + declarations.text);
}

/** Selects all such files below the first folder on the way to this one. */
function includePattern(config: ProjectConfig, path: string): string {
  const fromConfig = withSlashes(relative(dirname(config.path), path));
  return fromConfig.replace(/^((?:\.\.\/)*(?:[^/]+\/)?).*(\.buildwright\.d\.[cm]?ts)$/, "$1**/*$2");
}

function describeUnselected(config: ProjectConfig, paths: readonly string[]): string {
  const patterns = paths.map((path) => includePattern(config, path));
  const list = [...new Set(patterns)].map((pattern) => JSON.stringify(pattern)).join(", ");
  const which = displayPath(paths[0]!) + (paths.length > 1 ? ` and ${paths.length - 1} more` : "");
  return `${displayPath(config.path)}: warning: This project does not select ${which}, so tools will not see the builders. Add ${list} to "include", and keep such files out of "exclude".`;
}

function surveyProject(
  config: ProjectConfig,
  others: readonly ProjectConfig[],
  findings: Findings,
): void {
  const selected = config.fileNames();
  const sources = readSources(config, selected, others);
  for (const [source, text] of sources) {
    if (!findings.sources.has(source)) planDeclarations(source, text, config, findings);
    findings.sources.add(source);
  }

  const unselected = [...sources.keys()]
    .map(declarationPath)
    .filter((path) => findings.wanted.has(path) && !config.includes(path));
  if (unselected.length > 0) findings.warnings.push(describeUnselected(config, unselected));
  for (const pattern of new Set(unselected.map((path) => includePattern(config, path)))) {
    findings.unselected.push({ configPath: config.path, pattern });
  }

  const folders = new Set([...sources.keys()].map((source) => dirname(source)));
  const neighbours = [...folders].flatMap((folder) =>
    readdirSync(folder).map((name) => join(folder, name)),
  );
  for (const path of [...selected, ...neighbours]) {
    if (isTypegenFile(path)) findings.present.add(path);
  }
}

/**
 * A linter reads a referenced project's sources without its declaration files, and so without its
 * builders.
 */
function checkReferences(
  config: ProjectConfig,
  projects: readonly ProjectConfig[],
  { wanted, warnings }: Findings,
): void {
  if (config.isSolution || config.compilerOptions.disableSourceOfProjectReferenceRedirect) return;
  const paths = [...wanted.keys()].filter((path) => !config.includes(path));
  const library = projects.find(
    (project) =>
      config.references.includes(project.path) && paths.some((path) => project.includes(path)),
  );
  if (!library) return;
  warnings.push(
    `${displayPath(config.path)}: warning: Tools that read the sources of referenced projects, as typescript-eslint can, will not see the builders of ${displayPath(library.path)} from here. Set "disableSourceOfProjectReferenceRedirect": true, and build that project with \`buildwright tsc -b\`.`,
  );
}

function isStale(path: string, { wanted, sources }: Findings): boolean {
  if (wanted.has(path) || isForeign(path)) return false;
  const source = sourcePath(path);
  // A source that these projects leave out, such as a test, keeps its declarations while its own
  // tsconfig selects it.
  return source === undefined || sources.has(source) || !findConfig(source)?.includes(source);
}

/**
 * What it takes to bring the declarations of a project, and of those it references, up to date.
 * Changes nothing.
 */
export function planTypegen(config: ProjectConfig): TypegenPlan {
  const projects = [...withReferences(config)];
  const configFiles = projects.flatMap((project) => project.configFiles);
  // Under wrong options, the files could only be made wrong.
  const mistakes = projects.flatMap(formatEntryProblems);
  if (mistakes.length > 0) {
    return {
      write: [],
      remove: [],
      problems: mistakes,
      unselected: [],
      failed: true,
      inputs: configFiles,
      dependencies: [],
    };
  }

  const findings: Findings = {
    sources: new Set(),
    wanted: new Map(),
    present: new Set(),
    dependencies: new Set(),
    errors: [],
    warnings: [],
    unselected: [],
  };
  for (const project of projects) {
    const others = projects.filter((other) => other !== project);
    surveyProject(project, others, findings);
  }
  for (const project of projects) checkReferences(project, projects, findings);
  if (isDenoProject(config)) {
    const { path, text } = denoIndex(config, [...findings.wanted.keys()]);
    if (!isForeign(path)) findings.wanted.set(path, text);
  }
  return {
    write: [...findings.wanted]
      .filter(([path, text]) => !holds(path, text))
      .map(([path, text]) => ({ path, text })),
    remove: [...findings.present].filter((path) => isStale(path, findings)),
    problems: [...findings.errors, ...findings.warnings],
    unselected: findings.unselected,
    failed: findings.errors.length > 0,
    inputs: [...configFiles, ...findings.sources, ...findings.wanted.keys()],
    dependencies: [...findings.dependencies],
  };
}
