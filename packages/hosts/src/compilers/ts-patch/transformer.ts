import { mayUseBuilder } from "@buildwright/expander";
import type * as ts from "typescript";
import { expandOptionsFor, PLUGIN_NAME } from "../../shared/project/settings.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { setupDiagnostic } from "../../shared/whole-program/diagnostics.js";
import { expandProgram } from "../../shared/whole-program/program.js";
import { programDependencies } from "../../shared/whole-program/substitutes.js";
import { configPathOf, type TypeScript } from "../../shared/whole-program/typescript.js";
import { commandLinePrinter, standardErrorPrinter } from "../../shared/whole-program/warnings.js";

/** What ts-patch passes to a transformer that runs at emit. */
export interface EmitExtras {
  readonly ts: TypeScript;
  readonly diagnostics: readonly ts.Diagnostic[];
  addDiagnostic(diagnostic: ts.Diagnostic): void;
  removeDiagnostic(index: number): void;
}

const MISSING_FLAG = `Buildwright must run before the type check, so no builder was generated. Add "transformProgram": true to the "${PLUGIN_NAME}" entry in tsconfig.json.`;

/**
 * `ts-patch install` patches the compiler for tsserver and linters too. They take the program's
 * text for the user's and edit the file by its offsets, so they must not be given expanded text.
 */
function isForSourceTool({ allowNonTsExtensions, noResolve }: ts.CompilerOptions): boolean {
  // tsserver and linters set this option. So does `transpileModule`, but with `noResolve`.
  if (allowNonTsExtensions && !noResolve) return true;
  // In a single run, typescript-eslint creates a program that only its caller tells apart from a
  // build.
  return /[\\/]typescript-estree[\\/]/.test(new Error().stack ?? "");
}

/** Whether the run writes neither JavaScript nor build info, which a later run would start from. */
function leavesNothing({ noEmit, incremental, composite, tscBuild }: ts.CompilerOptions): boolean {
  return noEmit === true && !incremental && !composite && !tscBuild;
}

function dependsOnReferencedSources(program: ts.Program): boolean {
  if (!program.getProjectReferences()?.length) return false;
  return programDependencies(program).some(
    ({ kind, path }) =>
      kind === "file" &&
      isTypeScriptSource(path) &&
      program.getSourceFile(path)?.isDeclarationFile !== false,
  );
}

/**
 * `tspc -b` skips a project while the declaration files of its references stay the same, and loads
 * no plugin to decide that. But it never skips one whose build info says that it had errors.
 */
function recheckInEveryBuild(program: ts.Program): void {
  // The compiler assigns `getBuildInfo` just before it writes the build info, so a setter catches it.
  let theirs: (() => object) | undefined;
  Object.defineProperty(program, "getBuildInfo", {
    configurable: true,
    set: (given) => (theirs = given),
    get: () => theirs && (() => ({ ...theirs!(), errors: true })),
  });
}

export function transformProgram(
  ts: TypeScript,
  program: ts.Program,
  host: ts.CompilerHost | undefined,
): ts.Program {
  const options = program.getCompilerOptions();
  if (isForSourceTool(options)) return program;
  const isCommandLine = /tsc\.js$/.test(ts.sys.getExecutingFilePath());
  const print = isCommandLine ? commandLinePrinter(ts, options) : standardErrorPrinter(ts);
  const expandOptions = {
    ...expandOptionsFor(options, configPathOf(options), ts.version),
    isOnlyChecked: isCommandLine && leavesNothing(options),
  };
  const expanded = expandProgram(ts, program, host, expandOptions, print);
  if (dependsOnReferencedSources(expanded)) recheckInEveryBuild(expanded);
  return expanded;
}

/** Runs in place of `transformProgram` when the tsconfig entry lacks the flag of that name. */
export function reportMissingFlag(
  program: ts.Program,
  extras: EmitExtras,
): ts.TransformerFactory<ts.SourceFile> {
  const options = program.getCompilerOptions();
  const report = (): void =>
    extras.addDiagnostic(setupDiagnostic(extras.ts, options, MISSING_FLAG));

  // An incremental build emits file by file and replays each file's errors until it changes. Only
  // files with a builder do once the flag is added.
  const replays = options.incremental || options.composite || options.watch;
  const earlier = extras.diagnostics.findIndex(({ messageText }) => messageText === MISSING_FLAG);
  if (earlier >= 0) extras.removeDiagnostic(earlier);
  if (!replays) report();

  return () => (file) => {
    if (replays && mayUseBuilder(file.text, expandOptionsFor(options, configPathOf(options)))) {
      report();
    }
    return file;
  };
}
