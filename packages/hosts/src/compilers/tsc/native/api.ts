// The part of `typescript/sync` that is used here. This repository compiles with TypeScript 6,
// which has no such types.
import type { NativeProject } from "../../../shared/whole-program/native-types.js";

interface Position {
  readonly line: number;
  readonly character: number;
}

export interface NativeDiagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly startPosition?: Position;
  readonly endPosition?: Position;
  readonly sourceLines?: readonly { readonly line: number; readonly text: string }[];
  /** Printed after `source`. Ours are strings, to keep the zeros of "BW001". */
  readonly code: number | string;
  readonly source?: string;
  readonly category: number;
  readonly text: string;
  readonly messageChain?: readonly NativeDiagnostic[];
  readonly relatedInformation?: readonly NativeDiagnostic[];
}

export const WARNING = 0;
export const ERROR = 1;

/** Parsed, with absolute paths. */
export interface NativeOptions {
  readonly [name: string]: unknown;
  readonly project?: string;
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly declarationDir?: string;
  readonly tsBuildInfoFile?: string;
  readonly pretty?: boolean;
}

export interface ParsedCommandLine {
  readonly fileNames: readonly string[];
  readonly options: NativeOptions;
  readonly raw?: Readonly<Record<string, unknown>>;
  readonly projectReferences?: readonly { readonly path: string }[];
  readonly errors: readonly NativeDiagnostic[];
}

type Diagnose = () => readonly NativeDiagnostic[];

export interface NativeProgram extends Record<
  `get${"ConfigFileParsing" | "Syntactic" | "Program" | "Global" | "Semantic" | "Declaration"}Diagnostics`,
  Diagnose
> {
  getProject(): NativeProject;
  getSourceFileNames(): readonly string[];
  emit(): { readonly emitSkipped: boolean; readonly diagnostics: readonly NativeDiagnostic[] };
  dispose(): void;
}

interface Orchestrator {
  build(): { readonly status?: number; readonly diagnostics?: readonly NativeDiagnostic[] };
  dispose(): void;
}

export interface Server {
  parseCommandLine(args: readonly string[]): ParsedCommandLine;
  parseConfigFile(path: string): ParsedCommandLine;
  getTsBuildInfoEmitOutputFilePath(options: NativeOptions): string | undefined;
  createProgram(roots: readonly string[], options: NativeOptions, more: object): NativeProgram;
  /** Internal to TypeScript, so a later version may lack it. */
  createBuildOrchestrator?(
    roots: readonly string[],
    options: { compilerOptions: NativeOptions; buildOptions: object },
  ): Orchestrator;
  close(): void;
}

/** The answer to a read that has the compiler take the file from the disk. */
export const ON_DISK = Symbol("on disk");

export interface FileHooks {
  /** `undefined` says that there is no such file. */
  read(path: string): string | undefined | typeof ON_DISK;
  write(path: string, text: string): void;
}

export interface Formatting {
  formatDiagnostics(diagnostics: readonly NativeDiagnostic[], server: Server): string;
  formatDiagnosticsWithColorAndContext(
    diagnostics: readonly NativeDiagnostic[],
    server: Server,
  ): string;
  sortAndDeduplicateDiagnostics(diagnostics: readonly NativeDiagnostic[]): NativeDiagnostic[];
}

export interface Native extends Formatting {
  readonly version: string;
  /** The API of 7.0 only checks types. */
  readonly emits: boolean;
  /** Starts a compiler process. It calls `hooks` for each file that it reads or writes. */
  start(hooks: () => FileHooks | undefined): Server;
  /** Runs the unchanged `tsc`. */
  runStock(args: readonly string[]): number;
  /** Whether the unchanged `tsc` allows this command line. Nothing is built or printed. */
  accepts(args: readonly string[]): boolean;
}
