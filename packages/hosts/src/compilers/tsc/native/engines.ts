import type { Native, NativeDiagnostic, NativeOptions, NativeProgram, Server } from "./api.js";
import type { Command } from "./command.js";
import type { Project } from "./projects.js";

/** tsc's exit codes. */
export const STATUS = { success: 0, outputsSkipped: 1, outputsGenerated: 2 };

export interface Outcome {
  readonly status: number;
  readonly diagnostics: readonly NativeDiagnostic[];
}

/**
 * Checks and emits one project, or without one all that the command names. Its diagnostics are on
 * the expanded text.
 */
export type Engine = (project: Project | undefined, overrides?: NativeOptions) => Outcome;

/** TypeScript marks the orchestrator as internal, so any version may change it. */
export class OrchestratorError extends Error {}

/**
 * The machinery of `tsc --build`. Only it reads and writes build info, and it is the faster for a
 * single project too.
 */
export function orchestratorEngine(
  server: Server,
  command: Command,
  options: NativeOptions,
): Engine {
  const { build } = command;
  return (project, overrides) => {
    try {
      const orchestrator = server.createBuildOrchestrator!(
        project?.configPath ? [project.configPath] : command.configPaths,
        {
          compilerOptions: { ...options, ...overrides, build: build !== undefined },
          buildOptions: { builders: build?.builders },
        },
      );
      const { status, diagnostics = [] } = orchestrator.build();
      orchestrator.dispose();
      // Errors that come back under another name must not pass for a build without errors.
      const isExplained = status === STATUS.success || diagnostics.length > 0;
      if (typeof status !== "number" || !isExplained) throw new Error("its result has changed");
      return { status, diagnostics };
    } catch (cause) {
      throw new OrchestratorError((cause as Error).message, { cause });
    }
  };
}

export function createProgram(
  server: Server,
  { parsed, options }: Project,
  overrides?: NativeOptions,
): NativeProgram {
  // As in tsc, and unlike in an editor, a referenced project is seen through its outputs.
  const all = { ...options, ...overrides, disableSourceOfProjectReferenceRedirect: true };
  return server.createProgram(parsed.fileNames, all, {
    projectReferences: parsed.projectReferences,
    configFileParsingDiagnostics: parsed.errors,
  });
}

/** Like tsc, it stops at the first kind of check that finds something. */
function check(program: NativeProgram, options: NativeOptions): readonly NativeDiagnostic[] {
  const syntactic = program.getSyntacticDiagnostics();
  if (syntactic.length > 0) return syntactic;
  if (options.listFilesOnly) return program.getProgramDiagnostics();

  const general = [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
  if (general.length > 0) return general;

  const semantic = program.getSemanticDiagnostics();
  if (semantic.length > 0) return semantic;

  // When there is an emit, it reports the errors in declarations itself.
  const checksDeclarations = options.noEmit && (options.declaration || options.composite);
  return checksDeclarations ? program.getDeclarationDiagnostics() : [];
}

function emit(
  program: NativeProgram,
  options: NativeOptions,
  hasErrors: boolean,
): ReturnType<NativeProgram["emit"]> {
  const isBlocked = Boolean(options.listFilesOnly || (options.noEmitOnError && hasErrors));
  if (isBlocked || options.noEmit) return { emitSkipped: isBlocked, diagnostics: [] };
  return program.emit();
}

/**
 * The public API, for what the orchestrator cannot do: files without a tsconfig, or a project
 * without building its references.
 */
export function programEngine(native: Native, server: Server, project: Project): Engine {
  return (_, overrides) => {
    const options = { ...project.options, ...overrides };
    const program = createProgram(server, project, overrides);
    const found = [...program.getConfigFileParsingDiagnostics(), ...check(program, options)];
    const emitted = emit(program, options, found.length > 0);
    program.dispose();
    const diagnostics = native.sortAndDeduplicateDiagnostics([...found, ...emitted.diagnostics]);
    const failure = emitted.emitSkipped ? STATUS.outputsSkipped : STATUS.outputsGenerated;
    return { diagnostics, status: diagnostics.length === 0 ? STATUS.success : failure };
  };
}

/** For TypeScript 7.0. The projects emit nothing, so none depends on another's being built. */
export function checkingEngine(
  native: Native,
  server: Server,
  projects: readonly Project[],
): Engine {
  return (only, overrides) => {
    const diagnostics = (only ? [only] : projects).flatMap(
      (project) => programEngine(native, server, project)(project, overrides).diagnostics,
    );
    return {
      diagnostics,
      status: diagnostics.length === 0 ? STATUS.success : STATUS.outputsSkipped,
    };
  };
}
