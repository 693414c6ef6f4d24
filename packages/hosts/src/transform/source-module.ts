import {
  type Diagnostic,
  expand,
  type ExpandOptions,
  type Expansion,
  mayUseBuilder,
} from "@buildwright/expander";
import { formatEntryProblems } from "../common/entry-problems.js";
import { formatDiagnostic } from "../common/format.js";
import { expandOptionsFor } from "../common/settings.js";
import { readSource } from "../common/source-text.js";
import { findConfig, loadConfig, type ProjectConfig } from "../common/tsconfig.js";

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

/** One TypeScript file with its project's settings, for the hosts that work a file at a time. */
export interface SourceModule {
  readonly fileName: string;
  /** The user's text, without a byte-order mark. */
  readonly source: string;
  readonly config: ProjectConfig | undefined;
  readonly expandOptions: ExpandOptions;
}

/** Mistakes in the user's files. It has no frames, which would only lead into our code. */
export class SourceError extends Error {
  constructor(
    lines: readonly string[],
    readonly located?: {
      readonly module: SourceModule;
      readonly diagnostics: readonly Diagnostic[];
    },
  ) {
    super(lines.join("\n"));
    this.stack = this.message;
    // Tools print and serialise an error's enumerable properties.
    Object.defineProperty(this, "located", { enumerable: false });
  }
}

/** Tools decode every file as UTF-8, which turns the byte-order mark of UTF-16 into two replacement characters. */
function decode(fileName: string, received: string): string {
  return received.startsWith("\uFFFD\uFFFD")
    ? readSource(fileName)
    : received.replace(/^\uFEFF/, "");
}

function configOf(
  fileName: string,
  source: string,
  tsconfig: string | undefined,
): ProjectConfig | undefined {
  if (tsconfig !== undefined) return loadConfig(tsconfig);
  // A published tsconfig often extends one that is not installed.
  return /[\\/]node_modules[\\/]/.test(fileName) && !mayUseBuilder(source)
    ? undefined
    : findConfig(fileName);
}

/** Pairs the text that a tool has read with the given tsconfig, or else the file's own. */
export function openModule(fileName: string, received: string, tsconfig?: string): SourceModule {
  const source = decode(fileName, received);
  const config = configOf(fileName, source, tsconfig);
  return {
    fileName,
    source,
    config,
    expandOptions: config?.expandOptions ?? expandOptionsFor({}, undefined),
  };
}

export function sourceError(module: SourceModule, diagnostics: readonly Diagnostic[]): SourceError {
  const lines = diagnostics.map((diagnostic) =>
    formatDiagnostic(module.fileName, module.source, diagnostic),
  );
  return new SourceError(lines, { module, diagnostics });
}

/** Gives nothing for a file without a builder, and throws on any mistake in the file or in the tsconfig entry. */
export function expandModule(module: SourceModule): Expansion | undefined {
  const { fileName, source, config, expandOptions } = module;
  if (!mayUseBuilder(source, expandOptions)) return undefined;
  const problems = config ? formatEntryProblems(config) : [];
  if (problems.length > 0) throw new SourceError(problems);
  const expansion = expand(fileName, source, expandOptions);
  if (expansion?.diagnostics.length) throw sourceError(module, expansion.diagnostics);
  return expansion;
}
