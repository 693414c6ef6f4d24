import { existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { expand, mayUseBuilder } from "@buildwright/expander";
import {
  displayPath,
  findConfig,
  formatDiagnostic,
  formatEntryProblems,
  loadConfig,
  type ProjectConfig,
} from "@buildwright/hosts/project";
import { bundledCompiler } from "@buildwright/hosts/compiler";
import { decodeFile } from "../edit/text-file.js";
import { writeAll } from "../edit/write-all.js";
import { findInputs, type Input } from "./inputs.js";
import { readable } from "./readable.js";

export interface ExpandFlags {
  readonly out?: string;
  readonly inPlace?: boolean;
  readonly force?: boolean;
  readonly project?: string;
}

interface Output extends Input {
  readonly text: string;
  readonly bytes: Buffer;
  readonly changed: boolean;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/**
 * The expander makes the best of half-typed code, for editors, but the result is not fit to keep.
 */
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

function expandFile(input: Input, config: ProjectConfig | undefined): Output {
  const bytes = readFileSync(input.path);
  const { text: source, encode } = decodeFile(bytes);
  if (source.includes("\0")) {
    throw new Error(
      `${displayPath(input.path)} is binary, or UTF-16 without a byte-order mark. Save it as UTF-8.`,
    );
  }
  const errors = config ? formatEntryProblems(config) : [];
  if (mayUseBuilder(source, config?.expandOptions)) {
    errors.push(...syntaxErrors(input.path, source));
  }
  const expansion = expand(input.path, source, config?.expandOptions);
  if (!expansion) return { ...input, text: source, bytes, changed: false, errors, warnings: [] };
  errors.push(
    ...expansion.diagnostics.map((diagnostic) => formatDiagnostic(input.path, source, diagnostic)),
  );
  const warnings = expansion.warnings.map((warning) =>
    formatDiagnostic(input.path, source, warning, "warning"),
  );
  const text = readable(input.path, source, expansion);
  return { ...input, text, bytes: encode(text), changed: true, errors, warnings };
}

function print(outputs: readonly Output[]): void {
  const shown = outputs.filter(({ changed, named }) => changed || named);
  for (const { path, text, changed } of shown) {
    if (!changed) console.error(`${displayPath(path)} has no @Builder; it is shown as it is.`);
    process.stdout.write(
      outputs.length === 1 ? text : `// ${displayPath(path)}\n${text.trimEnd()}\n\n`,
    );
  }
  if (shown.length === 0) console.error("None of the files has a @Builder.");
}

function writeTo(out: string, outputs: readonly Output[], force: boolean): void {
  const sources = new Set(outputs.map(({ path }) => realpathSync(path)));
  const files = outputs.map(({ relativePath, bytes }) => ({
    path: resolve(out, relativePath),
    bytes,
  }));
  for (const { path: target, bytes } of files.filter(({ path }) => existsSync(path))) {
    if (sources.has(realpathSync(target))) {
      throw new Error(
        `${displayPath(target)} is one of the sources, so nothing was written. Choose another --out, or use --in-place to replace them.`,
      );
    }
    if (!force && !readFileSync(target).equals(bytes)) {
      throw new Error(
        `${displayPath(target)} exists with other content, so nothing was written. Choose another --out, or add --force to overwrite it.`,
      );
    }
  }
  writeAll(files);
  const expanded = outputs.filter(({ changed }) => changed).length;
  console.log(
    `Wrote to ${displayPath(out)}: ${expanded} expanded, ${outputs.length - expanded} copied unchanged.`,
  );
}

function replace(outputs: readonly Output[]): void {
  const changed = outputs.filter((output) => output.changed);
  writeAll(changed);
  for (const { path } of changed) console.log(`Expanded ${displayPath(path)}`);
  if (changed.length === 0) console.log("None of the files has a @Builder.");
}

/**
 * Gives the exit code. Nothing is printed or written unless every file expands without a mistake.
 */
export function runExpand(
  args: readonly string[],
  { out, inPlace, force = false, project }: ExpandFlags,
): number {
  const config = project === undefined ? undefined : loadConfig(project);
  const outputs = findInputs(args, out).map((input) =>
    expandFile(input, config ?? findConfig(input.path)),
  );
  const errors = new Set(outputs.flatMap((output) => output.errors));
  for (const warning of outputs.flatMap((output) => output.warnings)) console.error(warning);
  for (const error of errors) console.error(error);
  if (errors.size > 0) return 1;
  if (inPlace) replace(outputs);
  else if (out === undefined) print(outputs);
  else writeTo(out, outputs, force);
  return 0;
}
