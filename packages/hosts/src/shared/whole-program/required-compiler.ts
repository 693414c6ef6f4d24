import type * as ts from "typescript";
import { expandOptionsFor } from "../project/settings.js";
import { whenRequired } from "../project/when-required.js";
import { expandProgram } from "./program.js";
import { projectConfigPath, type TypeScript } from "./typescript.js";

function expanding(compiler: TypeScript): TypeScript {
  const createProgram = (...args: unknown[]): ts.Program => {
    const program: ts.Program = Reflect.apply(compiler.createProgram, compiler, args);
    const [first, , third] = args;
    const host = Array.isArray(first) ? third : (first as ts.CreateProgramOptions).host;
    const options = program.getCompilerOptions();
    const expandOptions = expandOptionsFor(options, projectConfigPath(options), compiler.version);
    return expandProgram(compiler, program, host as ts.CompilerHost | undefined, expandOptions);
  };

  // What `tsc -b` makes its programs with. The original would not call the function above.
  const createBuilder: ts.CreateProgram<ts.EmitAndSemanticDiagnosticsBuilderProgram> = (
    rootNames,
    options,
    host,
    oldBuilder,
    configFileParsingDiagnostics,
    projectReferences,
  ) => {
    const request = { rootNames, options, host, configFileParsingDiagnostics, projectReferences };
    return compiler.createEmitAndSemanticDiagnosticsBuilderProgram(
      createProgram(request),
      host!,
      oldBuilder,
      configFileParsingDiagnostics,
    );
  };

  // The compiler's own exports cannot be redefined.
  return {
    ...compiler,
    createProgram,
    createEmitAndSemanticDiagnosticsBuilderProgram: createBuilder,
  } as TypeScript;
}

let isHooked = false;

/**
 * From now on, `require("typescript")` in this thread gives a compiler whose programs are expanded.
 */
export function expandRequiredCompiler(): void {
  if (isHooked) return;
  isHooked = true;
  whenRequired<TypeScript>(/[\\/]typescript[\\/]lib[\\/]typescript\.js$/, expanding);
}
