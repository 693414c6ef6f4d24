import type * as ts from "typescript";
import { moveDiagnostics, ownDiagnostics, placeDiagnostics } from "./diagnostics.js";
import { withMapsRetargeted } from "./source-maps.js";
import { explainDiagnostics } from "./plain-errors.js";
import { expandedFileOf, SOURCE_ALIAS } from "./substitutes.js";
import type { InternalProgram, TypeScript } from "./typescript.js";

/** Makes a program report in plain words. Its builders may all come from libraries. */
export function reportInPlainWords(ts: TypeScript, program: InternalProgram): void {
  const { getSemanticDiagnostics, getBindAndCheckDiagnostics, getDeclarationDiagnostics } = program;
  program.getSemanticDiagnostics = (file, ...rest) =>
    explainDiagnostics(ts, program, getSemanticDiagnostics(file, ...rest));
  program.getBindAndCheckDiagnostics = (file, ...rest) =>
    explainDiagnostics(ts, program, getBindAndCheckDiagnostics(file, ...rest));
  program.getDeclarationDiagnostics = (file, ...rest) =>
    explainDiagnostics(ts, program, getDeclarationDiagnostics(file, ...rest));
}

/** Makes a program over expanded text report and emit in terms of the user's text. */
export function reportOnSource(ts: TypeScript, program: InternalProgram): void {
  const inner = { ...program };
  const { noCheck } = program.getCompilerOptions();

  /** A caller may still hold the file that was substituted. */
  const current = <File extends ts.SourceFile | undefined>(file: File): File =>
    (file && (program.getSourceFile(file.fileName) ?? file)) as File;

  const own = (file: ts.SourceFile | undefined): ts.DiagnosticWithLocation[] =>
    (file ? [file] : program.getSourceFiles()).flatMap((each) => {
      const expanded = expandedFileOf(each);
      return expanded ? ownDiagnostics(ts, expanded) : [];
    });

  const placing =
    <File extends ts.SourceFile | undefined, Rest extends unknown[], D extends ts.Diagnostic>(
      get: (file: File, ...rest: Rest) => readonly D[],
      withOwn: boolean,
    ) =>
    (given?: File, ...rest: Rest): readonly (D | ts.DiagnosticWithLocation)[] => {
      const file = current(given as File);
      const mistakes = withOwn ? own(file) : [];
      return placeDiagnostics(ts, [...get(file, ...rest), ...mistakes], expandedFileOf);
    };

  // Without a type check, only syntax errors are asked for.
  program.getSyntacticDiagnostics = placing(inner.getSyntacticDiagnostics, noCheck === true);
  program.getSemanticDiagnostics = placing(inner.getSemanticDiagnostics, !noCheck);
  program.getBindAndCheckDiagnostics = placing(inner.getBindAndCheckDiagnostics, !noCheck);
  program.getProgramDiagnostics = placing(inner.getProgramDiagnostics, false);
  program.getOptionsDiagnostics = (token) =>
    moveDiagnostics(ts, inner.getOptionsDiagnostics(token), expandedFileOf);
  program.getDeclarationDiagnostics = (file, token) =>
    moveDiagnostics(ts, inner.getDeclarationDiagnostics(current(file), token), expandedFileOf);

  program.getSourceFileByPath = (path) => {
    if (!path.endsWith(SOURCE_ALIAS)) return inner.getSourceFileByPath(path);
    const file = inner.getSourceFileByPath(path.slice(0, -SOURCE_ALIAS.length) as ts.Path);
    return file && (expandedFileOf(file)?.source ?? file);
  };

  program.emit = (file, write, ...rest) => {
    const result = inner.emit(
      current(file),
      withMapsRetargeted(program, write ?? inner.writeFile),
      ...rest,
    );
    return { ...result, diagnostics: moveDiagnostics(ts, result.diagnostics, expandedFileOf) };
  };
}
