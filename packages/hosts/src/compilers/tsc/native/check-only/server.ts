import type { ChildProcess } from "node:child_process";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parseJsonObject } from "../../../../shared/project/jsonc.js";
import { readSource } from "../../../../shared/project/source-text.js";
import { loadConfig } from "../../../../shared/tsconfig/index.js";
import type { NativeProject } from "../../../../shared/whole-program/native-types.js";
import {
  type FileHooks,
  type NativeDiagnostic,
  type NativeOptions,
  type NativeProgram,
  ON_DISK,
  type ParsedCommandLine,
  type Server,
} from "../api.js";
import { locate } from "../diagnostics.js";
import { parseCommandLine, toJsonOptions } from "./command-line.js";
import { unsupported } from "./limits.js";

type CheckingProgram = Omit<NativeProgram, "getProject" | "emit" | "dispose">;

/** The part of `typescript/unstable/sync` that is used here. */
interface Api {
  parseConfigFile(path: string): Pick<ParsedCommandLine, "fileNames" | "options">;
  updateSnapshot(changes: { openProjects: string[] }): {
    getProject(path: string): (NativeProject & { program: CheckingProgram }) | undefined;
  };
  /** Private to TypeScript. */
  readonly client: { readonly channel: { readonly child: ChildProcess }; close(): void };
}

export type ApiClass = new (options: {
  cwd: string;
  fs?: { readFile(path: string): string | null | undefined };
}) => Api;

/**
 * The API takes options only from a tsconfig. A second `compilerOptions` adds to the first, and at
 * the end it moves no error.
 */
function withOptions(
  path: string,
  text: string,
  options: NativeOptions,
): { text: string; addedAt: number } {
  const root = parseJsonObject(path, text);
  const added = `"compilerOptions":${JSON.stringify(toJsonOptions(options))}`;
  if (!root) return { text: `${text}\n{${added}}`, addedAt: text.length };
  const last = root.children?.at(-1);
  const addedAt = last ? last.offset + last.length : root.offset + 1;
  return {
    text: `${text.slice(0, addedAt)}${last ? "," : ""}${added}${text.slice(addedAt)}`,
    addedAt,
  };
}

/**
 * Gives the API of TypeScript 7.0, which opens projects as an editor does, the shape of later ones.
 * It cannot emit.
 */
export class CheckingServer implements Server {
  readonly #Api: ApiClass;
  readonly #hooks: () => FileHooks | undefined;
  readonly #accepts: (args: readonly string[]) => boolean;
  readonly #running = new Set<Api>();
  #parser: Api | undefined;

  constructor(
    Api: ApiClass,
    hooks: () => FileHooks | undefined,
    accepts: (args: readonly string[]) => boolean,
  ) {
    this.#Api = Api;
    this.#hooks = hooks;
    this.#accepts = accepts;
  }

  parseCommandLine(args: readonly string[]): ParsedCommandLine {
    return parseCommandLine(args, () => this.#accepts(args));
  }

  parseConfigFile(path: string): ParsedCommandLine {
    const projectReferences = loadConfig(path).references.map((reference) => ({ path: reference }));
    // The tsconfig's errors come with the program's.
    return { ...this.#parse(path), projectReferences, errors: [] };
  }

  getTsBuildInfoEmitOutputFilePath(): undefined {
    return undefined;
  }

  /**
   * Each program has a process of its own, which would otherwise remember a tsconfig with another
   * program's options.
   */
  createProgram(_roots: readonly string[], options: NativeOptions): NativeProgram {
    const configPath = resolve(options.configFilePath as string);
    const own = this.#parse(configPath).options;
    // A tsconfig may not set `listFilesOnly`, and the program has no use for it.
    const overrides = Object.fromEntries(
      Object.entries(options).filter(
        ([name, value]) => name !== "listFilesOnly" && !isDeepStrictEqual(value, own[name]),
      ),
    );
    const config = withOptions(configPath, readSource(configPath), overrides);
    const api = this.#start((path) => {
      const text = this.#hooks()?.read(path) ?? ON_DISK;
      if (resolve(path) === configPath) return config.text;
      return text === ON_DISK ? undefined : text;
    });
    const project = api.updateSnapshot({ openProjects: [configPath] }).getProject(configPath);
    if (!project) throw unsupported(`open ${configPath}`);
    const { program } = project;

    const located = (diagnostic: NativeDiagnostic): NativeDiagnostic => {
      const { fileName, pos, end, ...rest } = diagnostic;
      // An option of the command line has no place in a file.
      if (!fileName || (resolve(fileName) === configPath && pos >= config.addedAt)) {
        return { ...rest, pos: -1, end: -1 };
      }
      return { ...diagnostic, ...locate(readSource(fileName), { start: pos, length: end - pos }) };
    };
    return {
      getConfigFileParsingDiagnostics: () => program.getConfigFileParsingDiagnostics().map(located),
      getSyntacticDiagnostics: () => program.getSyntacticDiagnostics().map(located),
      getProgramDiagnostics: () => program.getProgramDiagnostics().map(located),
      getGlobalDiagnostics: () => program.getGlobalDiagnostics().map(located),
      getSemanticDiagnostics: () => program.getSemanticDiagnostics().map(located),
      getDeclarationDiagnostics: () => program.getDeclarationDiagnostics().map(located),
      getProject: () => project,
      getSourceFileNames: () => program.getSourceFileNames(),
      // `assertCheckOnly` has refused every project that has something to emit.
      emit: () => ({ emitSkipped: false, diagnostics: [] }),
      dispose: () => this.#stop(api),
    };
  }

  close(): void {
    for (const api of this.#running) this.#stop(api);
  }

  #parse(configPath: string): ReturnType<Api["parseConfigFile"]> {
    return (this.#parser ??= this.#start()).parseConfigFile(configPath);
  }

  #stop(api: Api): void {
    // At the signal that the API's own `close` sends, the process may print "context canceled".
    api.client.channel.child.kill("SIGKILL");
    api.client.close();
    this.#running.delete(api);
  }

  #start(readFile?: (path: string) => string | undefined): Api {
    const api = new this.#Api({ cwd: process.cwd(), ...(readFile && { fs: { readFile } }) });
    this.#running.add(api);
    return api;
  }
}
