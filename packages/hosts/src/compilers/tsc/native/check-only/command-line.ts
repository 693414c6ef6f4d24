import { resolve } from "node:path";
import type * as ts from "typescript";
import { bundledCompiler } from "../../../../shared/project/bundled-compiler.js";
import type { NativeOptions, ParsedCommandLine } from "../api.js";
import { unsupported } from "./limits.js";

interface Internals {
  convertToOptionsWithAbsolutePaths(
    options: ts.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): NativeOptions;
  serializeCompilerOptions(options: NativeOptions): Map<string, unknown>;
}

const internals = (): Internals => bundledCompiler() as unknown as Internals;

/** Drops the options that only say how many threads to use, which TypeScript 6 does not know. */
function withoutThreading(args: readonly string[]): string[] {
  const isThreading = (arg = ""): boolean => /^--?(checkers|singleThreaded)$/i.test(arg);
  return args.filter(
    (arg, index) =>
      !isThreading(arg) && !(isThreading(args[index - 1]) && /^(\d+|true|false)$/.test(arg)),
  );
}

/** The API parses no command line, so the bundled compiler does. `isValid` asks the real one. */
export function parseCommandLine(
  args: readonly string[],
  isValid: () => boolean,
): ParsedCommandLine {
  // The usual command lines need no parser, which saves loading the bundled compiler.
  if (args.every((arg) => arg === "--noEmit")) {
    return { fileNames: [], options: args.length > 0 ? { noEmit: true } : {}, errors: [] };
  }

  const compiler = bundledCompiler();
  const { fileNames, options, errors } = compiler.parseCommandLine(withoutThreading(args));
  const messages = errors.map(({ messageText }) =>
    compiler.flattenDiagnosticMessageText(messageText, "\n"),
  );
  if (messages.length > 0 && isValid()) {
    throw unsupported(`take this command line (${messages.join(" ")})`);
  }
  return {
    fileNames,
    options: internals().convertToOptionsWithAbsolutePaths(options, (path) => resolve(path)),
    raw: Object.fromEntries(Object.entries(options).map(([name, value]) => [name, value ?? null])),
    errors: errors.map(({ code, category }, index) => ({
      pos: -1,
      end: -1,
      code,
      category,
      text: messages[index]!,
    })),
  };
}

/** Parsed options as a tsconfig would spell them. */
export function toJsonOptions(options: NativeOptions): NativeOptions {
  if (Object.values(options).every((value) => typeof value === "boolean")) return options;
  return Object.fromEntries(internals().serializeCompilerOptions(options));
}
