import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import type { server } from "typescript";
import type { Project } from "./project";

type Location = server.protocol.Location;
type Span = server.protocol.TextSpan;

// The answers are JSON whose shape depends on the command.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Body = any;

/** What VS Code asks for by default. */
const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
  providePrefixAndSuffixTextForRename: true,
  allowTextChangesInNewFiles: true,
  provideRefactorNotApplicableReason: true,
};

/**
 * A real tsserver over stdio, and an editor's buffers. Files are named relative to the project.
 * A place is given as a piece of the file's text with `|` at the caret, or at its start without one.
 */
export class TsServer {
  readonly #project: Project;
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #waiting = new Map<number, (response: server.protocol.Response) => void>();
  readonly #buffers = new Map<string, string>();
  #sequence = 0;

  constructor(project: Project, flags: string[] = []) {
    this.#project = project;
    const program = join(project.toolchain, "node_modules/typescript/lib/tsserver.js");
    this.#process = spawn(
      process.execPath,
      [program, "--disableAutomaticTypingAcquisition", ...flags],
      { cwd: project.directory, env: project.env },
    );
    createInterface({ input: this.#process.stdout }).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message?.type === "response") this.#waiting.get(message.request_seq)?.(message);
    });
    this.#process.on("exit", (code) => {
      for (const answer of this.#waiting.values())
        answer({
          success: false,
          message: `tsserver exited with ${code}`,
        } as server.protocol.Response);
    });
    this.notify("configure", { preferences: PREFERENCES });
  }

  notify(command: string, args: object) {
    this.#process.stdin.write(
      `${JSON.stringify({ seq: ++this.#sequence, type: "request", command, arguments: args })}\n`,
    );
    return this.#sequence;
  }

  /** Rejects when tsserver fails. An answer of "no content" is `undefined`. */
  async request(command: string, args: object): Promise<Body> {
    const sequence = this.notify(command, args);
    const { success, message, body } = await new Promise<server.protocol.Response>((resolve) =>
      this.#waiting.set(sequence, resolve),
    );
    this.#waiting.delete(sequence);
    if (!success && message !== "No content available.") throw new Error(`${command}: ${message}`);
    return body;
  }

  async close() {
    if (this.#process.exitCode !== null) return;
    this.#process.stdin.end();
    await once(this.#process, "exit");
  }

  /** The file's buffer, or else what is on disk. */
  text(file: string) {
    return this.#buffers.get(file) ?? this.#project.read(file).replace(/^\uFEFF/, "");
  }

  /** Opens a file, or replaces its buffer, without saving. */
  open(file: string, text = this.text(file)) {
    this.#buffers.set(file, text);
    this.notify("open", { file: this.#project.path(file), fileContent: text });
  }

  /** Closes every buffer without saving. */
  discard() {
    for (const file of this.#buffers.keys())
      this.notify("close", { file: this.#project.path(file) });
    this.#buffers.clear();
  }

  /** Types over the first occurrence of a text, without saving. */
  replace(file: string, old: string, text: string) {
    const start = this.#find(file, old);
    this.#change(file, start, start + old.length, text);
  }

  /** Applies edits that tsserver gave to the buffers. */
  apply(changes: readonly server.protocol.FileCodeEdits[]) {
    for (const { fileName, textChanges } of changes) {
      const file = this.name(fileName);
      if (!this.#buffers.has(file) && !this.#project.exists(file)) this.open(file, "");
      const edits = textChanges.map(({ start, end, newText }) => ({
        start: this.#offset(file, start),
        end: this.#offset(file, end),
        newText,
      }));
      for (const { start, end, newText } of edits.sort((a, b) => a.start - b.start).reverse())
        this.#change(file, start, end, newText);
    }
  }

  /** The arguments for a request about a file, which this opens. */
  file(file: string) {
    if (!this.#buffers.has(file)) this.open(file);
    return { file: this.#project.path(file) };
  }

  /** The arguments for a request at a place. */
  at(file: string, place: string) {
    return {
      ...this.file(file),
      ...this.#locate(
        file,
        this.#find(file, place.replace("|", "")) + Math.max(0, place.indexOf("|")),
      ),
    };
  }

  /** The arguments for a request about the first occurrence of a text. */
  over(file: string, text: string) {
    const [start, end] = [this.at(file, text), this.at(file, `${text}|`)];
    return {
      file: start.file,
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
  }

  name(path: string) {
    return relative(this.#project.directory, path).replaceAll("\\", "/");
  }

  slice(file: string, { start, end }: Span) {
    return this.text(file).slice(this.#offset(file, start), this.#offset(file, end));
  }

  /** A span as `src/a.ts:3 text`. */
  show(span: Span & { file: string }) {
    const file = this.name(span.file);
    return `${file}:${span.start.line} ${this.slice(file, span)}`;
  }

  /** Syntax and type errors, each with the text that it underlines. */
  async errors(file: string): Promise<(server.protocol.Diagnostic & { on: string })[]> {
    const found = [
      ...(await this.request("syntacticDiagnosticsSync", this.file(file))),
      ...(await this.request("semanticDiagnosticsSync", this.file(file))),
    ];
    return found.map((error) => ({ ...error, on: this.slice(file, error) }));
  }

  async completions(file: string, place: string): Promise<string[]> {
    const info: server.protocol.CompletionInfo | undefined = await this.request(
      "completionInfo",
      this.at(file, place),
    );
    return info?.entries.map(({ name }) => name) ?? [];
  }

  /** Renames as an editor does. */
  async rename(file: string, place: string, name: string) {
    const { info, locs }: server.protocol.RenameResponseBody = await this.request(
      "rename",
      this.at(file, place),
    );
    if (!info.canRename) throw new Error(info.localizedErrorMessage);
    this.apply(
      locs.map((group) => ({
        fileName: group.file,
        textChanges: group.locs.map((loc) => ({
          ...loc,
          newText: (loc.prefixText ?? "") + name + (loc.suffixText ?? ""),
        })),
      })),
    );
  }

  #change(file: string, start: number, end: number, insertString: string) {
    const { line: endLine, offset: endOffset } = this.#locate(file, end);
    this.notify("change", {
      ...this.file(file),
      ...this.#locate(file, start),
      endLine,
      endOffset,
      insertString,
    });
    this.#buffers.set(
      file,
      this.text(file).slice(0, start) + insertString + this.text(file).slice(end),
    );
  }

  #find(file: string, text: string) {
    const index = this.text(file).indexOf(text);
    if (index < 0) throw new Error(`${file} does not hold ${JSON.stringify(text)}`);
    return index;
  }

  #locate(file: string, offset: number): Location {
    const lines = this.text(file).slice(0, offset).split("\n");
    return { line: lines.length, offset: lines.at(-1)!.length + 1 };
  }

  /** A new file's edits are at line 0. */
  #offset(file: string, { line, offset }: Location) {
    return line === 0
      ? 0
      : this.text(file)
          .split("\n", line - 1)
          .reduce((sum, text) => sum + text.length + 1, offset - 1);
  }
}
