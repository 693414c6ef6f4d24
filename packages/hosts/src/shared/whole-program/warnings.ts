// The compiler fails a build on any diagnostic, whatever its category, so we print warnings ourselves.
import type * as ts from "typescript";
import { isPrettyByDefault } from "../project/format.js";
import { type ExpandedFile, ownWarnings } from "./diagnostics.js";
import { expandedFileOf } from "./substitutes.js";
import type { TypeScript } from "./typescript.js";

export type WarningPrinter = (warnings: readonly ts.Diagnostic[]) => void;

/** Tools such as ts-jest make program after program over the same files. */
const warnedAbout = new WeakSet<ExpandedFile>();

function formatHost({ sys }: TypeScript): ts.FormatDiagnosticsHost {
  return {
    getCurrentDirectory: () => sys.getCurrentDirectory(),
    getCanonicalFileName: (name) => (sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
    getNewLine: () => sys.newLine,
  };
}

/** Prints as the compiler's command line prints its errors. */
export function commandLinePrinter(ts: TypeScript, options: ts.CompilerOptions): WarningPrinter {
  const isPretty = options.pretty ?? isPrettyByDefault();
  const host = formatHost(ts);
  const format = (warning: ts.Diagnostic): string =>
    isPretty
      ? ts.formatDiagnosticsWithColorAndContext([warning], host) + host.getNewLine()
      : ts.formatDiagnostics([warning], host);
  return (warnings) => ts.sys.write(warnings.map(format).join(""));
}

/** For a tool whose standard output is not the compiler's. */
export function standardErrorPrinter(ts: TypeScript): WarningPrinter {
  return (warnings) => process.stderr.write(ts.formatDiagnostics(warnings, formatHost(ts)));
}

/** Has a file's warnings printed when a tool first checks or emits the file. */
export function printWarnings(ts: TypeScript, program: ts.Program, print: WarningPrinter): void {
  const { watch, listFilesOnly } = program.getCompilerOptions();
  if (listFilesOnly) return;
  // Each build of `--watch` clears the screen.
  const done = watch ? new WeakSet<ExpandedFile>() : warnedAbout;

  const warnAbout = (only: ts.SourceFile | undefined): void => {
    const files = only ? [program.getSourceFile(only.fileName)] : program.getSourceFiles();
    for (const file of files) {
      const expanded = file && expandedFileOf(file);
      if (!expanded || done.has(expanded)) continue;
      done.add(expanded);
      if (expanded.expansion.warnings.length > 0) print(ownWarnings(ts, expanded));
    }
  };

  // An incremental build replays its other diagnostics, but always asks for these.
  const { getSyntacticDiagnostics, emit } = program;
  program.getSyntacticDiagnostics = (file, token) => {
    warnAbout(file);
    return getSyntacticDiagnostics(file, token);
  };
  program.emit = (file, ...rest) => {
    warnAbout(file);
    return emit(file, ...rest);
  };
}
