import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { type Expansion, mayUseBuilder } from "@buildwright/expander";
import { bundledCompiler } from "@buildwright/hosts/compiler";
import {
  displayPath,
  expandSource,
  formatDiagnostic,
  formatEntryProblems,
  type ProjectConfig,
  readable,
  watchedFor,
} from "@buildwright/hosts/project";
import { decodeFile, type TextFile } from "../edit/text-file.js";
import { TYPESCRIPT_FILE } from "../file-kinds.js";

/** A file, and the plain TypeScript that it stands for. */
export interface ExpandedFile {
  readonly path: string;
  readonly config: ProjectConfig | undefined;
  readonly bytes: Buffer;
  readonly source: TextFile;
  /** Tidied for reading. Nothing when the file has no builder. */
  readonly expansion: Expansion | undefined;
  /** The other paths on which the expansion depends, such as the file of an imported type. */
  readonly dependencies: readonly string[];
  /** Ready to print, as are the warnings. */
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/** The expander accepts half-typed code, for editors. Its result for that is not fit to keep. */
function syntaxErrors(fileName: string, source: string): string[] {
  if (/\.d\.([cm]?|.*\.)ts$/.test(basename(fileName))) return [];
  const compiler = bundledCompiler();
  const { diagnostics = [] } = compiler.transpileModule(source, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: { jsx: compiler.JsxEmit.Preserve },
  });
  return diagnostics.map(({ start = 0, length = 0, code, messageText }) =>
    formatDiagnostic(fileName, source, {
      start,
      length,
      code: `TS${code}`,
      message: compiler.flattenDiagnosticMessageText(messageText, "\n"),
    }),
  );
}

/** Reads a file of any kind, and expands it if it is TypeScript. */
export function expandFile(path: string, config: ProjectConfig | undefined): ExpandedFile {
  const bytes = readFileSync(path);
  const source = decodeFile(bytes);
  const { text } = source;
  const plain = {
    path,
    config,
    bytes,
    source,
    expansion: undefined,
    dependencies: [],
    errors: [],
    warnings: [],
  };
  if (!TYPESCRIPT_FILE.test(path)) return plain;
  if (text.includes("\0")) {
    throw new Error(
      `${displayPath(path)} is binary, or UTF-16 without a byte-order mark. Save it as UTF-8.`,
    );
  }
  const options = config?.expandOptions ?? {};
  const errors = config ? formatEntryProblems(config) : [];
  if (mayUseBuilder(text, options)) errors.push(...syntaxErrors(path, text));
  const expanded = expandSource({
    fileName: path,
    text,
    options,
    configPath: config?.path,
    save: "never",
  });
  const { expansion } = expanded;
  const dependencies = watchedFor(expanded).map((watched) => watched.path);
  if (!expansion) return { ...plain, dependencies, errors };
  errors.push(...expansion.diagnostics.map((each) => formatDiagnostic(path, text, each)));
  const warnings = expansion.warnings.map((each) => formatDiagnostic(path, text, each, "warning"));
  return { ...plain, expansion: readable(path, text, expansion), dependencies, errors, warnings };
}

/** Prints the files' warnings and errors. Gives whether there was no error. */
export function reportProblems(files: readonly ExpandedFile[]): boolean {
  const errors = new Set(files.flatMap((file) => file.errors));
  for (const warning of files.flatMap((file) => file.warnings)) console.error(warning);
  for (const error of errors) console.error(error);
  return errors.size === 0;
}
