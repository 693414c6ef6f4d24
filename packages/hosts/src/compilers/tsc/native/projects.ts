import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import { isInside } from "../../../shared/project/paths.js";
import { expandOptionsFor } from "../../../shared/project/settings.js";
import { loadConfig, type ProjectConfig } from "../../../shared/tsconfig/index.js";
import type { NativeOptions, ParsedCommandLine, Server } from "./api.js";
import { type Command, referencedConfig } from "./command.js";

export interface Project {
  /** Absent for files named on the command line. */
  readonly configPath: string | undefined;
  readonly directory: string;
  readonly parsed: ParsedCommandLine;
  /** The tsconfig's options, with those of the command line over them. */
  readonly options: NativeOptions;
  readonly expandOptions: ExpandOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
}

/** The compiler's API drops all of the plugin's entry but its name, so it is read here. */
function readConfig(configPath: string, { errors }: ParsedCommandLine): ProjectConfig | undefined {
  try {
    return loadConfig(configPath);
  } catch (error) {
    // The compiler reports a broken tsconfig in its own words.
    if (errors.length > 0) return undefined;
    throw error;
  }
}

function toProject(
  configPath: string | undefined,
  parsed: ParsedCommandLine,
  command: Command,
): Project {
  const given = Object.entries({ ...parsed.options, ...command.options });
  const options = Object.fromEntries(given.filter(([name]) => !command.unset.includes(name)));
  const config = configPath === undefined ? undefined : readConfig(configPath, parsed);
  const plugins = config?.compilerOptions.plugins;
  return {
    configPath,
    directory: configPath === undefined ? process.cwd() : dirname(configPath),
    parsed,
    options,
    expandOptions: expandOptionsFor({ ...options, plugins }, configPath),
    files: new Set(parsed.fileNames.map((fileName) => resolve(fileName))),
    references: (parsed.projectReferences ?? []).map(({ path }) => referencedConfig(path)),
  };
}

/** Each project comes after those it references. The compiler reports missing ones and cycles. */
export function loadProjects(server: Server, command: Command): Project[] {
  if (command.configPaths.length === 0) {
    const parsed = { fileNames: command.fileNames, options: {}, errors: [] };
    return [toProject(undefined, parsed, command)];
  }
  const projects: Project[] = [];
  const seen = new Set<string>();
  const visit = (configPath: string): void => {
    if (seen.has(configPath) || !existsSync(configPath)) return;
    seen.add(configPath);
    const project = toProject(configPath, server.parseConfigFile(configPath), command);
    if (command.build) project.references.forEach(visit);
    projects.push(project);
  };
  command.configPaths.forEach(visit);
  return projects;
}

export function isIncremental({ options }: Project): boolean {
  return Boolean(options.incremental || options.composite);
}

/**
 * The project that lists the file. A file that is only imported goes to the nearest project above
 * it, or else to the last.
 */
export function ownerOf(projects: readonly Project[], path: string): Project {
  const listing = projects.find(({ files }) => files.has(path));
  if (listing) return listing;
  const compiling = projects.filter(({ files }) => files.size > 0);
  const above = compiling.filter(({ directory }) => isInside(directory, path));
  const [nearest] = above.sort((a, b) => b.directory.length - a.directory.length);
  return nearest ?? compiling.at(-1) ?? projects.at(-1)!;
}
