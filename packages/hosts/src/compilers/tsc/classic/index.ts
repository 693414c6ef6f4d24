import { resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import type * as ts from "typescript";
import { expandOptionsFor } from "../../../shared/project/settings.js";
import { writeWhole } from "../../../shared/project/write-whole.js";
import { expandProgram } from "../../../shared/whole-program/program.js";
import { expandedFileOf } from "../../../shared/whole-program/substitutes.js";
import { configPathOf } from "../../../shared/whole-program/typescript.js";
import { commandLinePrinter } from "../../../shared/whole-program/warnings.js";
import { stampBuildInfo, trustedBuildInfo } from "../build-info.js";
import type { Installation } from "../installation.js";
import { type Compiler, loadCompiler } from "./compiler.js";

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
  const { readFile } = sys;
  sys.readFile = (path, encoding) => {
    const options = buildInfos.get(resolve(path));
    return options
      ? trustedBuildInfo(path, readFile(path), expandOptionsOf(options))
      : readFile(path, encoding);
  };
  sys.writeFile = (path, text, byteOrderMark) => {
    const options = buildInfos.get(resolve(path));
    const final =
      options && latest
        ? stampBuildInfo(path, text, expandOptionsOf(options), expandedOutputs(compiler, latest))
        : text;
    writeWhole(path, byteOrderMark ? `\uFEFF${final}` : final, { inPlace: true });
  };
  // As in tsc, so that output to a pipe is not cut off at exit.
  sys.setBlocking?.();
  compiler.executeCommandLine(sys, () => {}, args);
}
