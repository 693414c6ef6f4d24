import { join, relative, resolve } from "node:path";
import { type Diagnostic, type Expansion, Positions } from "@buildwright/expander";
import ts from "typescript";
import { expandOptionsFor, PLUGIN_NAME } from "../../../packages/hosts/src/shared/project/settings";
import { explainDiagnostics } from "../../../packages/hosts/src/shared/whole-program/plain-errors";
import { expandFile } from "../expand";
import { type Files, ROOT } from "../files";
import { temporaryFolder } from "./folder";
import { Run } from "./run";

export interface Settings {
  /** As in tsconfig.json, over `COMPILER_OPTIONS`. */
  compilerOptions?: object;
  /** Project-wide options, as in Buildwright's tsconfig entry. */
  entry?: object;
  /** `false` compiles each file alone, as a bundler does, and reports only the expander's errors. */
  check?: boolean;
}

/** An error or a warning, on the user's text. */
export interface Problem {
  file: string;
  line: number;
  column: number;
  /** `BW001` or `TS2322`. A catalogued error has its own code, whoever found it. */
  code: string;
  message: string;
  /** The text that is underlined. */
  text: string;
}

const RUNTIME = join(ROOT, "packages/runtime/src");

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2023"],
  module: "esnext",
  moduleResolution: "bundler",
  skipLibCheck: true,
  types: ["node"],
  typeRoots: [join(ROOT, "node_modules/@types")],
};

const RUNTIME_PATHS = {
  buildwright: [join(RUNTIME, "index.ts")],
  "buildwright/*": [join(RUNTIME, "*.ts")],
};

/** Parses a file from outside the project, such as lib.es5.d.ts, once for each process. */
function parseShared(path: string, text: string, format: ts.CreateSourceFileOptions) {
  const { parsedFiles } = globalThis.sourceTests;
  const key = `${path} ${format.languageVersion} ${format.impliedNodeFormat}`;
  if (parsedFiles.get(key)?.text !== text) {
    parsedFiles.set(key, ts.createSourceFile(path, text, format));
  }
  return parsedFiles.get(key);
}

/** A small project in a temporary folder. Each part is worked out when a test first asks for it. */
class Compilation {
  readonly directory: string;
  readonly configPath: string;
  readonly #config: ts.ParsedCommandLine;
  readonly #isChecked: boolean;
  readonly #expansions = new Map<string, Expansion | undefined>();
  readonly #javaScript = new Map<string, string>();
  #program: ts.Program | undefined;

  constructor(files: Files, { compilerOptions = {}, entry = {}, check = true }: Settings) {
    const tsconfig = {
      compilerOptions: {
        ...COMPILER_OPTIONS,
        plugins: [{ name: PLUGIN_NAME, ...entry }],
        ...compilerOptions,
        paths: { ...RUNTIME_PATHS, ...compilerOptions["paths"] },
      },
    };
    this.directory = temporaryFolder({ ...files, "tsconfig.json": tsconfig });
    this.configPath = this.path("tsconfig.json");
    this.#config = ts.parseJsonConfigFileContent(tsconfig, ts.sys, this.directory);
    this.#isChecked = check;
    const [mistake] = this.#config.errors;
    if (mistake) throw new Error(ts.flattenDiagnosticMessageText(mistake.messageText, "\n"));
  }

  path(name: string) {
    return resolve(this.directory, name);
  }

  /** Nothing for a file that the expander leaves alone. */
  expansion(name = "main.ts") {
    const path = this.path(name);
    if (!this.#expansions.has(path)) {
      const options = expandOptionsFor(this.#config.options, this.configPath, ts.version);
      const text = ts.sys.readFile(path)!;
      this.#expansions.set(path, expandFile(path, text, options, this.configPath));
    }
    return this.#expansions.get(path);
  }

  /** The compiler's program, over the expanded texts. */
  get program() {
    const { fileNames, options } = this.#config;
    return (this.#program ??= ts.createProgram(fileNames, options, {
      ...ts.createCompilerHost(options),
      getCurrentDirectory: () => this.directory,
      getSourceFile: (path, format: ts.CreateSourceFileOptions) => {
        if (!ts.sys.fileExists(path)) return undefined;
        return this.#isOwn(path)
          ? ts.createSourceFile(path, this.#expandedText(path), format)
          : parseShared(path, ts.sys.readFile(path)!, format);
      },
    }));
  }

  /** The expander's errors and the compiler's, in order of file and place. */
  get errors(): Problem[] {
    return this.#config.fileNames.flatMap((path) => {
      const own = this.expansion(path)?.diagnostics ?? [];
      return this.#problems(path, [...own, ...(this.#isChecked ? this.#typeErrors(path) : [])]);
    });
  }

  get warnings(): Problem[] {
    return this.#config.fileNames.flatMap((path) =>
      this.#problems(path, this.expansion(path)?.warnings ?? []),
    );
  }

  javaScript(name = "main.ts") {
    const path = this.path(name);
    if (!this.#javaScript.has(path)) {
      const text = this.#isChecked ? this.#emit(path, /\.[cm]?jsx?$/) : this.#transpile(path);
      this.#javaScript.set(path, text);
    }
    return this.#javaScript.get(path)!;
  }

  #transpile(path: string) {
    const { options: compilerOptions } = this.#config;
    return ts.transpileModule(this.#expandedText(path), { compilerOptions, fileName: path })
      .outputText;
  }

  /** The file's .d.ts. It needs `declaration: true`. */
  declarations(name = "main.ts") {
    return this.#emit(this.path(name), /\.d\.[cm]?ts$/);
  }

  /** Runs a file, whether or not it has errors. What it throws, this throws. */
  run(name = "main.ts") {
    return this.#newRun().start(this.path(name));
  }

  /** For a file that uses `await` at its top level. */
  runAsync(name = "main.ts") {
    return this.#newRun().startAsync(this.path(name));
  }

  #newRun() {
    return new Run((specifier, importer) => {
      const { resolvedModule } = ts.resolveModuleName(
        specifier,
        importer,
        this.#config.options,
        ts.sys,
      );
      const path = resolvedModule?.resolvedFileName;
      if (!path || !this.#isOwn(path)) return undefined;
      if (!path.endsWith(".d.ts")) return { path, javaScript: this.javaScript(path) };
      const compiled = path.replace(/\.d\.ts$/, ".js");
      return { path: compiled, javaScript: ts.sys.readFile(compiled)! };
    });
  }

  #isOwn(path: string) {
    return path.startsWith(this.directory);
  }

  #expandedText(path: string) {
    return this.expansion(path)?.text ?? ts.sys.readFile(path)!;
  }

  #emit(path: string, ending: RegExp) {
    let emitted: string | undefined;
    this.program.emit(this.program.getSourceFile(path), (name, text) => {
      if (ending.test(name)) emitted = text;
    });
    if (emitted === undefined) throw new Error(`${path} has no output that matches ${ending}`);
    return emitted;
  }

  #typeErrors(path: string): Diagnostic[] {
    const { program } = this;
    const file = program.getSourceFile(path);
    const found = explainDiagnostics(ts, program, [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(this.#config.options.declaration ? program.getDeclarationDiagnostics(file) : []),
    ]);
    const expansion = this.expansion(path);
    const positions = expansion && new Positions(expansion);
    return found.flatMap(({ start = 0, length = 0, code, messageText }) => {
      const message = ts.flattenDiagnosticMessageText(messageText, "\n");
      const place = positions
        ? positions.place({ start, length, code, message })
        : { start, length };
      if (!place) return [];
      return [place["replacement"] ?? { ...place, code: `TS${code}`, message }];
    });
  }

  #problems(path: string, diagnostics: readonly Diagnostic[]): Problem[] {
    const source = ts.sys.readFile(path)!;
    const problems = diagnostics
      .toSorted((a, b) => a.start - b.start || a.length - b.length)
      .map(({ start, length, code, message }) => {
        const lines = source.slice(0, start).split("\n");
        return {
          file: relative(this.directory, path),
          line: lines.length,
          column: lines.at(-1)!.length + 1,
          code,
          message,
          text: source.slice(start, start + length),
        };
      });
    // As in tsc, one error is not shown twice.
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  }
}

/**
 * Compiles files with the source's expander and the real TypeScript, against the source's runtime.
 * A string is the text of `main.ts`.
 */
export function compile(files: string | Files, settings: Settings = {}) {
  return new Compilation(typeof files === "string" ? { "main.ts": files } : files, settings);
}

/** Compiles, expects no error, and runs `main.ts`. Gives its `exports` and its `output`. */
export function compileAndRun(files: string | Files, settings: Settings = {}) {
  const compilation = compile(files, settings);
  expect(compilation.errors).toEqual([]);
  return compilation.run();
}
