import { displayPath, isPrettyByDefault } from "../../../shared/project/format.js";
import {
  ERROR,
  type Native,
  type NativeDiagnostic,
  type NativeOptions,
  type Server,
} from "./api.js";
import type { Command } from "./command.js";
import type { Project } from "./projects.js";

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

const grey = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export const countErrors = (count: number): string =>
  `Found ${count} error${count === 1 ? "" : "s"}`;

interface FileErrors {
  count: number;
  /** Where the file's first error is. */
  readonly place: string;
}

function errorsByFile(errors: readonly NativeDiagnostic[]): FileErrors[] {
  const files = new Map<string, FileErrors>();
  for (const { fileName, startPosition } of errors) {
    if (!fileName) continue;
    const place = displayPath(fileName) + grey(`:${(startPosition?.line ?? 0) + 1}`);
    const row = files.get(fileName) ?? { count: 0, place };
    row.count++;
    files.set(fileName, row);
  }
  return [...files.keys()].sort().map((fileName) => files.get(fileName)!);
}

function summarize(errors: readonly NativeDiagnostic[]): string {
  const rows = errorsByFile(errors);
  const found = countErrors(errors.length);
  if (rows.length === 0) return `\n${found}.\n\n`;
  if (rows.length === 1) {
    const lead = errors.length === 1 ? "" : "the same file, starting at: ";
    return `\n${found} in ${lead}${rows[0]!.place}\n\n`;
  }
  const table = rows.map(({ count, place }) => `${String(count).padStart(6)}  ${place}\n`);
  return `\n${found} in ${rows.length} files.\n\nErrors  Files\n${table.join("")}\n`;
}

/** Prints as tsc does under the given options. */
export class Reporter {
  readonly #options: NativeOptions;
  readonly #pretty: boolean;

  constructor(options: NativeOptions) {
    this.#options = options;
    this.#pretty = options.pretty ?? isPrettyByDefault();
  }

  lines(lines: readonly string[]): void {
    process.stdout.write(lines.map((line) => `${line}\n`).join(""));
  }

  diagnostics(native: Native, server: Server, diagnostics: readonly NativeDiagnostic[]): void {
    if (this.#options.quiet) return;
    if (this.#pretty) {
      const format = (diagnostic: NativeDiagnostic): string =>
        native.formatDiagnosticsWithColorAndContext([diagnostic], server);
      this.lines(diagnostics.map(format));
    } else {
      process.stdout.write(native.formatDiagnostics(diagnostics, server));
    }
  }

  summary(diagnostics: readonly NativeDiagnostic[]): void {
    const errors = diagnostics.filter(({ category }) => category === ERROR);
    if (this.#pretty && errors.length > 0) process.stdout.write(summarize(errors));
  }

  status(message: string): void {
    const time = new Date()
      .toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", second: "2-digit" })
      .replace(/\s/, " ");
    process.stdout.write(
      this.#pretty ? `[${grey(time)}] ${message}\n\n` : `${time} - ${message}\n\n`,
    );
  }

  clearScreen(): void {
    if (!this.#options.preserveWatchOutput) process.stdout.write(CLEAR_SCREEN);
  }
}

/** Under `--build`, only the command line says how to print. */
export function reporterFor(command: Command, projects: readonly Project[]): Reporter {
  return new Reporter((command.build ? undefined : projects[0]?.options) ?? command.options);
}
