import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import { expandOptionsFor } from "../../common/settings.js";
import { loadConfig, type ProjectConfig } from "../../common/tsconfig.js";
import type { NativeOptions, ParsedCommandLine, Server } from "./api.js";
import { type Command, referencedConfig } from "./command.js";

export interface Project {
  /** Absent for files named on the command line. */
  readonly configPath: string | undefined;
  readonly directory: string;
  readonly parsed: ParsedCommandLine;
  /** With those of the command line. */
  readonly options: NativeOptions;
  readonly expandOptions: ExpandOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
}

/** The compiler's API drops all of the plugin's entry but its name, so the tsconfig is read for it. */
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
  const options = Object.fromEntries(
    Object.entries({ ...parsed.options, ...command.options }).filter(
      ([name]) => !command.unset.includes(name),
    ),
  );
  const plugins =
    configPath === undefined ? undefined : readConfig(configPath, parsed)?.compilerOptions.plugins;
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

/** The projects to compile, each after those it references. The compiler reports missing ones and cycles. */
export function loadProjects(server: Server, command: Command): Project[] {
  if (command.configPaths.length === 0)
    return [
      toProject(undefined, { fileNames: command.fileNames, options: {}, errors: [] }, command),
    ];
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

/** The project that lists the file. A file that is only imported goes to the nearest project above it, or else the last. */
export function ownerOf(projects: readonly Project[], path: string): Project {
  const listing = projects.find(({ files }) => files.has(path));
  if (listing) return listing;
  const compiling = projects.filter(({ files }) => files.size > 0);
  const above = compiling.filter(({ directory }) => path.startsWith(directory + sep));
  return (
    above.sort((a, b) => b.directory.length - a.directory.length)[0] ??
    compiling.at(-1) ??
    projects.at(-1)!
  );
}
