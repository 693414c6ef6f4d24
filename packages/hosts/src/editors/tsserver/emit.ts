import type * as ts from "typescript";
import { expandProgram } from "../../shared/whole-program/program.js";
import type { Feature } from "./context.js";

/**
 * Compile-on-save. The editor's expansion keeps the decorators and must not be run, so the file is
 * expanded as for a build.
 */
export const emit: Feature = ({ ts, scripts, inner, plain }) => ({
  getEmitOutput(fileName, onlyDeclarations, ...rest) {
    const options = scripts.get(fileName) && scripts.optionsFor(fileName);
    if (!options) return inner.getEmitOutput(fileName, onlyDeclarations, ...rest);
    const program = expandProgram(ts, plain().getProgram()!, undefined, options);
    const outputFiles: ts.OutputFile[] = [];
    const write: ts.WriteFileCallback = (name, text, writeByteOrderMark) =>
      outputFiles.push({ name, text, writeByteOrderMark });
    const { emitSkipped, diagnostics } = program.emit(
      program.getSourceFile(fileName),
      write,
      undefined,
      onlyDeclarations,
    );
    return { outputFiles, emitSkipped, diagnostics };
  },
});
