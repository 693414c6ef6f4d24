import {
  type Diagnostic,
  type ExpandOptions,
  type Expansion,
  mayUseBuilder,
} from "@buildwright/expander";
import type { TsConfigJson } from "get-tsconfig";
import { type Expanded, expandSource, type Source } from "../expansions/index.js";
import { type Watch, watchedFor, type WatchedPath } from "../expansions/watching.js";
import { formatEntryProblems } from "../project/entry-problems.js";
import { formatDiagnostic } from "../project/format.js";
import { isInPackage } from "../project/paths.js";
import { expandOptionsFor } from "../project/settings.js";
import { readSource } from "../project/source-text.js";
import { findConfig, loadConfig, type ProjectConfig } from "../tsconfig/index.js";

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

export type CompilerOptions = TsConfigJson.CompilerOptions;

/**
 * A file without a tsconfig is no project of any installed TypeScript, and has today's defaults.
 */
const WITHOUT_CONFIG: CompilerOptions = { target: "es2022", esModuleInterop: true, strict: true };

/** One TypeScript file with its project's settings, for hosts that work a file at a time. */
export interface SourceModule {
  readonly fileName: string;
  /** The user's text, without a byte-order mark. */
  readonly source: string;
  readonly config: ProjectConfig | undefined;
  /** The tsconfig's, unless the tool compiles by others. */
  readonly compilerOptions: CompilerOptions;
  readonly expandOptions: ExpandOptions;
  /** Whether the tool reads JSX in it although its name does not end in `.tsx`. */
  readonly hasJsx?: boolean;
}

/** Mistakes in the user's files. It has no stack trace, which would only lead into our code. */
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

/** Tools decode every file as UTF-8, which makes two replacement characters of UTF-16's mark. */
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
  return isInPackage(fileName) && !mayUseBuilder(source) ? undefined : findConfig(fileName);
}

/** Whether any tsconfig could give the file a builder. If not, none needs to be read. */
export function couldHaveBuilder(fileName: string, received: string): boolean {
  return mayUseBuilder(decode(fileName, received), { project: { importSources: ["any"] } });
}

/** Pairs the text that a tool has read with the given tsconfig, or else the file's own. */
export function openModule(fileName: string, received: string, tsconfig?: string): SourceModule {
  const source = decode(fileName, received);
  const config = configOf(fileName, source, tsconfig);
  return {
    fileName,
    source,
    config,
    compilerOptions: config?.compilerOptions ?? WITHOUT_CONFIG,
    expandOptions: config?.expandOptions ?? expandOptionsFor(WITHOUT_CONFIG, undefined),
  };
}

/** The module as a tool sees it that replaces some of the tsconfig's options. */
export function withOptions(module: SourceModule, changes: CompilerOptions): SourceModule {
  const { plugins } = module.compilerOptions;
  const compilerOptions = { ...module.compilerOptions, ...changes, plugins };
  const expandOptions = expandOptionsFor(compilerOptions, module.config?.path);
  return { ...module, compilerOptions, expandOptions };
}

/** The name by which a parser takes the file for what it is. */
export function parsedName({ fileName, hasJsx }: SourceModule): string {
  return hasJsx ? fileName.replace(/\.\w+$/, ".tsx") : fileName;
}

export function sourceError(module: SourceModule, diagnostics: readonly Diagnostic[]): SourceError {
  const lines = diagnostics.map((diagnostic) =>
    formatDiagnostic(module.fileName, module.source, diagnostic),
  );
  return new SourceError(lines, { module, diagnostics });
}

/** The module as `expandSource` takes it. */
export function sourceOf(module: SourceModule): Source {
  const { source: text, config, expandOptions: options } = module;
  return { fileName: parsedName(module), text, options, configPath: config?.path };
}

/** The module's expansion as it is, with any mistakes among its diagnostics. */
export function expansionOf(module: SourceModule): Expanded {
  return expandSource(sourceOf(module));
}

/** Gives nothing for a file without a builder. Throws on a mistake in it or in the tsconfig entry. */
export function withoutMistakes(
  module: SourceModule,
  { expansion }: Expanded,
): Expansion | undefined {
  const { source, config, expandOptions } = module;
  if (!mayUseBuilder(source, expandOptions)) return undefined;
  const problems = config ? formatEntryProblems(config) : [];
  if (problems.length > 0) throw new SourceError(problems);
  if (expansion?.diagnostics.length) throw sourceError(module, expansion.diagnostics);
  return expansion;
}

/**
 * Like `withoutMistakes`. First `watch` is told of the other files that the result depends on,
 * since an edit of one of them may mend a mistake.
 */
export function expandModule(module: SourceModule, watch?: Watch): Expansion | undefined {
  const expanded = expansionOf(module);
  if (watch) [...configFilesOf(module), ...watchedFor(expanded)].forEach((each) => watch(each));
  return withoutMistakes(module, expanded);
}

export function configFilesOf({ config }: SourceModule): WatchedPath[] {
  return (config?.configFiles ?? []).map((path) => ({ path, kind: "file" }));
}
