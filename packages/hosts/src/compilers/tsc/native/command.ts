import { resolve } from "node:path";
import { isFile } from "../../../shared/project/disk.js";
import { nearestConfigPath } from "../../../shared/tsconfig/index.js";
import type { Native, NativeOptions, Server } from "./api.js";

export interface BuildFlags {
  readonly verbose?: boolean;
  readonly dry?: boolean;
  readonly force?: boolean;
  readonly clean?: boolean;
  readonly stopBuildOnErrors?: boolean;
  readonly builders?: number;
}

/** A command line that asks for a compilation. */
export interface Command {
  /** The tsconfig files to compile. Without one, `fileNames` are compiled. */
  readonly configPaths: readonly string[];
  readonly fileNames: readonly string[];
  /** The command line's options, which win over the tsconfig's. */
  readonly options: NativeOptions;
  /** Options given as `null`, which takes the tsconfig's value away. */
  readonly unset: readonly string[];
  readonly watch: boolean;
  /** Present under `--build`. */
  readonly build?: BuildFlags;
}

const BUILD_FLAGS = new Map<string, keyof BuildFlags>([
  ["verbose", "verbose"],
  ["v", "verbose"],
  ["dry", "dry"],
  ["d", "dry"],
  ["force", "force"],
  ["f", "force"],
  ["clean", "clean"],
  ["stopbuildonerrors", "stopBuildOnErrors"],
  ["builders", "builders"],
]);

const COMPILE_NOTHING = ["help", "all", "version", "init", "showConfig"];

const flagName = (arg = ""): string => /^--?(.+)$/.exec(arg)?.[1]?.toLowerCase() ?? "";

/** The API parses no command line with `--build`, so the flags of that mode are taken out first. */
function splitBuildFlags(args: readonly string[]): { build: BuildFlags; rest: string[] } {
  const build: Record<string, boolean | number> = {};
  const rest: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const flag = BUILD_FLAGS.get(flagName(args[index]));
    const hasValue = /^(true|false|null)$/.test(args[index + 1] ?? "");
    if (flag === undefined) rest.push(args[index]!);
    else if (flag === "builders") build[flag] = Number(args[++index]);
    else build[flag] = hasValue ? args[++index] === "true" : true;
  }
  return { build, rest };
}

/** As in `references`: a folder stands for its tsconfig.json. */
export function referencedConfig(path: string): string {
  return resolve(path, path.endsWith(".json") ? "" : "tsconfig.json");
}

function parseBuild(native: Native, server: Server, args: readonly string[]): Command | undefined {
  const { build, rest } = splitBuildFlags(args.slice(1));
  const {
    fileNames,
    options: { watch, ...options },
  } = server.parseCommandLine(rest);
  if (options.help || build.clean || build.dry) return undefined;
  const hasOptions = args.slice(1).some((arg) => /^[-@]/.test(arg));
  if (hasOptions && !native.accepts(args)) return undefined;
  const configPaths = (fileNames.length > 0 ? fileNames : ["."]).map(referencedConfig);
  return { configPaths, fileNames: [], options, unset: [], watch: watch === true, build };
}

function findProject(project: string | undefined): string | undefined {
  if (project === undefined) return nearestConfigPath(process.cwd());
  return [resolve(project, "tsconfig.json"), resolve(project)].find(isFile);
}

/** Gives nothing for a command line that is left to tsc, such as `--version` or a mistake. */
export function parseCommand(
  native: Native,
  server: Server,
  args: readonly string[],
): Command | undefined {
  if (["b", "build"].includes(flagName(args[0]))) return parseBuild(native, server, args);
  const {
    fileNames,
    options: { project, watch, ...options },
    raw = {},
    errors,
  } = server.parseCommandLine(args);
  if (errors.length > 0 || COMPILE_NOTHING.some((name) => options[name])) return undefined;
  if (watch && options.listFilesOnly) return undefined;

  const command = {
    fileNames,
    options,
    unset: Object.keys(raw).filter((name) => raw[name] === null),
    watch: watch === true,
  };
  const configPath = findProject(project);
  if (fileNames.length === 0) {
    return configPath === undefined ? undefined : { ...command, configPaths: [configPath] };
  }
  // tsc refuses files beside a tsconfig.
  const hasConfig = project !== undefined || (configPath !== undefined && !options.ignoreConfig);
  return hasConfig ? undefined : { ...command, configPaths: [] };
}
