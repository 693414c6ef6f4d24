import type { ExpandOptions } from "@buildwright/expander";
import type * as ts from "typescript";
import { entryDiagnostics } from "./diagnostics.js";
import { reportInPlainWords, reportOnSource } from "./reporting.js";
import { expandedFileOf, findSubstitutes, parseSubstitute } from "./substitutes.js";
import type { InternalProgram, InternalSourceFile, TypeScript } from "./typescript.js";
import { printWarnings, type WarningPrinter } from "./warnings.js";

const EXPANDED = Symbol.for("buildwright.program");

/**
 * A second program that shares the first one's files and module resolutions, and parses only the
 * substitutes.
 */
function substituteFiles(
  ts: TypeScript,
  program: ts.Program,
  given: ts.CompilerHost | undefined,
  options: ExpandOptions,
): ts.Program {
  const substitutes = findSubstitutes(program, options);
  if (substitutes.size === 0) return program;
  const host = given ?? ts.createCompilerHost(program.getCompilerOptions());

  const getSourceFile: ts.CompilerHost["getSourceFile"] = (fileName, format, ...rest) => {
    const file = program.getSourceFile(fileName) as InternalSourceFile | undefined;
    if (!file) return host.getSourceFile(fileName, format, ...rest);
    const substitute = substitutes.get(file);
    return substitute
      ? parseSubstitute(ts, substitute, format, options)
      : (file.redirectInfo?.unredirected ?? file);
  };
  // A watching host forgets the imports that a file no longer has, and crashes on one that it
  // learned in the same build.
  const resolveModuleNameLiterals: ts.CompilerHost["resolveModuleNameLiterals"] =
    host.resolveModuleNameLiterals &&
    ((literals, fileName, reference, compilerOptions, file, reused = []) => {
      const original = program.getSourceFile(file.fileName) as InternalSourceFile | undefined;
      const kept = original && substitutes.has(original) ? original.imports : [];
      return host.resolveModuleNameLiterals!(literals, fileName, reference, compilerOptions, file, [
        ...reused,
        ...kept,
      ]);
    });
  // The host itself stays as it is, since `--build` uses it for other projects. It must also keep
  // the originals, to watch them.
  const overrides = {
    getSourceFile,
    resolveModuleNameLiterals,
    getSourceFileByPath: undefined,
    onReleaseOldSourceFile: undefined,
    onReleaseParsedCommandLine: undefined,
  };

  // Under ts-patch, `createProgram` would run every program transformer again.
  const createProgram =
    (ts as { originalCreateProgram?: TypeScript["createProgram"] }).originalCreateProgram ??
    ts.createProgram;
  return createProgram({
    rootNames: program.getRootFileNames(),
    options: program.getCompilerOptions(),
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
    host: Object.assign(Object.create(host), overrides),
    oldProgram: program,
  });
}

/**
 * The program with its builders expanded. Its diagnostics and source maps refer to the user's text.
 * The compiler need not be patched, and a program that is expanded already is given back as it is.
 * Its warnings go to `print`.
 */
export function expandProgram(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  options: ExpandOptions,
  print?: WarningPrinter,
): ts.Program {
  if (EXPANDED in program) return program;
  const expanded = substituteFiles(ts, program, host, options);
  reportInPlainWords(ts, expanded as InternalProgram);
  if (expanded.getSourceFiles().some(expandedFileOf)) {
    reportOnSource(ts, expanded as InternalProgram);
    if (print) printWarnings(ts, expanded, print);
  }

  const { getOptionsDiagnostics } = expanded;
  const mistakes = entryDiagnostics(ts, expanded.getCompilerOptions(), options.project);
  expanded.getOptionsDiagnostics = (token) => [...getOptionsDiagnostics(token), ...mistakes];
  return Object.assign(expanded, { [EXPANDED]: true });
}
