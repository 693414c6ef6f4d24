import { resolve } from "node:path";
import type * as ts from "typescript";
import { nearestConfigPath } from "../tsconfig/index.js";

/** The user's compiler, handed over at run time. */
export type TypeScript = typeof ts;

/** Members that TypeScript 5 and 6 have but do not declare. */
export interface InternalSourceFile extends ts.SourceFile {
  resolvedPath: string;
  version?: string | undefined;
  scriptSnapshot?: ts.IScriptSnapshot;
  parseDiagnostics: readonly ts.DiagnosticWithLocation[];
  imports: readonly ts.StringLiteralLike[];
  redirectInfo?: { unredirected: ts.SourceFile };
}

type FileDiagnostics = (
  file: ts.SourceFile,
  token?: ts.CancellationToken,
) => readonly ts.Diagnostic[];

export interface InternalProgram extends ts.Program {
  getBindAndCheckDiagnostics: FileDiagnostics;
  getProgramDiagnostics: FileDiagnostics;
  writeFile: ts.WriteFileCallback;
  getResolvedModule(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

/** The tsconfig that the options were read from. */
export function configPathOf(options: ts.CompilerOptions): string | undefined {
  return typeof options.configFilePath === "string" ? options.configFilePath : undefined;
}

/** Tools that parse the tsconfig themselves leave its path out of the options. They get the nearest. */
export function projectConfigPath(options: ts.CompilerOptions): string | undefined {
  const given = configPathOf(options);
  return given === undefined ? nearestConfigPath(process.cwd()) : resolve(given);
}
