import { resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import type * as ts from "typescript";
import { expandOptionsFor } from "../../../shared/project/settings.js";
import { writeWhole } from "../../../shared/project/write-whole.js";
import { expandProgram } from "../../../shared/whole-program/program.js";
import { expandedFileOf, programDependencies } from "../../../shared/whole-program/substitutes.js";
import { configPathOf } from "../../../shared/whole-program/typescript.js";
import { commandLinePrinter } from "../../../shared/whole-program/warnings.js";
import { stampBuildInfo, trustedBuildInfo } from "../build-info.js";
import type { Installation } from "../installation.js";
import { type Compiler, loadCompiler } from "./compiler.js";
import { ReferencedSources } from "./watch-mode.js";

const isWatchFlag = (arg: string): boolean => /^--?(w|watch)$/i.test(arg);

function expandedOutputs(compiler: Compiler, program: ts.Program): string[] {
  const emitted = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
  const project = {
    options: program.getCompilerOptions(),
    fileNames: emitted.map(({ fileName }) => fileName),
    errors: [],
  };
  return emitted
    .filter(expandedFileOf)
    .flatMap(({ fileName }) =>
      compiler.getOutputFileNames(project, fileName, !compiler.sys.useCaseSensitiveFileNames),
    );
}

/** Runs the command line of TypeScript 5 or 6, with every program that it creates expanded. */
export function runClassic(installation: Installation, args: readonly string[]): void {
  const expandOptionsOf = (options: ts.CompilerOptions): ExpandOptions =>
    expandOptionsFor(options, configPathOf(options), installation.version);
  /** The options of the project that each build info file belongs to. */
  const buildInfos = new Map<string, ts.CompilerOptions>();
  const isBuild = /^--?(b|build)$/i.test(args[0] ?? "");
  let latest: ts.Program | undefined;
  let expanding = false;

  const compiler: Compiler = loadCompiler(installation, {
    createProgram:
      (inner) =>
      (...given) => {
        const program = inner(...given);
        // The expansion creates a program itself.
        if (expanding) return program;
        expanding = true;
        try {
          const options = program.getCompilerOptions();
          const host = Array.isArray(given[0]) ? given[2] : given[0].host;
          const print = commandLinePrinter(compiler, options);
          latest = expandProgram(compiler, program, host, expandOptionsOf(options), print);
          followReferences(latest);
          return latest;
        } finally {
          expanding = false;
        }
      },
    getTsBuildInfoEmitOutputFilePath: (inner) => (options) => {
      const path = inner(options);
      if (path !== undefined && options.configFilePath) buildInfos.set(resolve(path), options);
      return path;
    },
  });

  const { sys } = compiler;
  const referencedSources = args.some(isWatchFlag) ? new ReferencedSources(sys) : undefined;

  function followReferences(program: ts.Program): void {
    const configPath = configPathOf(program.getCompilerOptions());
    const annotated = program.getSourceFiles().find(expandedFileOf);
    if (!configPath || !annotated || !program.getProjectReferences()?.length) return;
    const trigger = isBuild ? configPath : annotated.fileName;
    referencedSources?.follow(configPath, programDependencies(program), trigger);
  }

  const { readFile } = sys;
  sys.readFile = (path, encoding) => {
    const options = buildInfos.get(resolve(path));
    if (!options) return readFile(path, encoding);
    const info = trustedBuildInfo(path, readFile(path), expandOptionsOf(options), options);
    // `--build` makes no program of a project that is up to date.
    const configPath = configPathOf(options)!;
    if (info && isBuild) referencedSources?.follow(configPath, info.dependencies, configPath);
    return info?.text;
  };

  function stamped(path: string, text: string): string {
    const options = buildInfos.get(resolve(path));
    if (!options || !latest) return text;
    return stampBuildInfo(path, text, {
      options: expandOptionsOf(options),
      outputs: expandedOutputs(compiler, latest),
      dependencies: programDependencies(latest),
    });
  }

  sys.writeFile = (path, text, hasByteOrderMark) => {
    const mark = hasByteOrderMark ? "\uFEFF" : "";
    writeWhole(path, mark + stamped(path, text), { inPlace: true });
  };
  // As in tsc, so that output to a pipe is not cut off at exit.
  sys.setBlocking?.();
  compiler.executeCommandLine(sys, () => {}, args);
}
