import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { server } from "typescript";
import { type Edit, Editor, type Problem } from "./editor";
import type { Project } from "./project";

type FileSpan = server.protocol.FileSpan;

// The answers are JSON whose shape depends on the command.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Body = any;

/** What VS Code asks for by default, and the names of parameters as hints. */
const PREFERENCES = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
  providePrefixAndSuffixTextForRename: true,
  allowTextChangesInNewFiles: true,
  provideRefactorNotApplicableReason: true,
  includeInlayParameterNameHints: "all",
};

const SEVERITIES = { error: "error", warning: "warning", suggestion: "hint" } as const;

const words = (parts: readonly { text: string }[]) => parts.map(({ text }) => text).join("");

/** A real tsserver over stdio. `program` is below the toolchain's node_modules. */
export class TsServer extends Editor {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #waiting = new Map<number, (response: server.protocol.Response) => void>();
  #sequence = 0;

  constructor(project: Project, flags: string[] = [], program = "typescript/lib/tsserver.js") {
    super(project);
    const path = join(project.toolchain, "node_modules", program);
    this.#process = spawn(
      process.execPath,
      [path, "--disableAutomaticTypingAcquisition", ...flags],
      {
        cwd: project.directory,
        env: project.env,
      },
    );
    createInterface({ input: this.#process.stdout }).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message?.type === "response") this.#waiting.get(message.request_seq)?.(message);
    });
    this.#process.on("exit", (code) => {
      const failure = { success: false, message: `tsserver exited with ${code}` };
      for (const answer of this.#waiting.values()) answer(failure as server.protocol.Response);
    });
    this.notify("configure", { preferences: PREFERENCES });
  }

  notify(command: string, args?: object) {
    const request = { seq: ++this.#sequence, type: "request", command, arguments: args };
    this.#process.stdin.write(`${JSON.stringify(request)}\n`);
    return this.#sequence;
  }

  /** Rejects when tsserver fails. An answer of "no content" is `undefined`. */
  async request(command: string, args?: object): Promise<Body> {
    const sequence = this.notify(command, args);
    const { success, message, body } = await new Promise<server.protocol.Response>((resolve) =>
      this.#waiting.set(sequence, resolve),
    );
    this.#waiting.delete(sequence);
    if (!success && message !== "No content available.") throw new Error(`${command}: ${message}`);
    return body;
  }

  /** The arguments for a request about a file, which this opens. */
  file(file: string) {
    if (!this.buffers.has(file)) this.open(file);
    return { file: this.project.path(file) };
  }

  /** The arguments for a request at a place. */
  at(file: string, place: string) {
    return { ...this.file(file), ...this.pointOf(file, place) };
  }

  /** The arguments for a request about the first occurrence of a text, or about a stretch. */
  over(file: string, what: string | server.protocol.TextSpan) {
    const { start, end } = typeof what === "string" ? this.extentOf(file, what) : what;
    return {
      ...this.file(file),
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
    };
  }

  /** Applies edits that tsserver gave to the buffers. */
  apply(changes: readonly server.protocol.FileCodeEdits[]) {
    for (const { fileName, textChanges } of changes) this.edit(this.name(fileName), textChanges);
  }

  protected opened(file: string, fileContent: string) {
    this.notify("open", { file: this.project.path(file), fileContent });
  }

  protected changed(file: string, { start, end, newText }: Edit) {
    const range = { ...start, endLine: end.line, endOffset: end.offset };
    this.notify("change", { ...this.file(file), ...range, insertString: newText });
  }

  protected closed(file: string) {
    this.notify("close", { file: this.project.path(file) });
  }

  async close() {
    if (this.#process.exitCode !== null) return;
    this.#process.stdin.end();
    await once(this.#process, "exit");
  }

  changedOnDisk() {
    this.notify("reloadProjects", {});
  }

  watcherSaw() {}

  async #diagnostics(file: string, kinds: string[]): Promise<Problem[]> {
    const found: server.protocol.Diagnostic[] = [];
    for (const kind of kinds) {
      found.push(...(await this.request(`${kind}DiagnosticsSync`, this.file(file))));
    }
    return found.map(({ start, end, code, text, category, relatedInformation = [] }) => ({
      start,
      end,
      code: code!,
      text,
      on: this.slice(file, { start, end }),
      severity: SEVERITIES[category as keyof typeof SEVERITIES],
      related: relatedInformation.flatMap(({ span }) => (span ? this.#show(span) : [])),
    }));
  }

  problems(file: string) {
    return this.#diagnostics(file, ["syntactic", "semantic", "suggestion"]);
  }

  override async errors(file: string) {
    const found = await this.#diagnostics(file, ["syntactic", "semantic"]);
    return found.filter(({ severity }) => severity === "error");
  }

  /** Like VS Code, asks only about the codes that the server says it can fix. */
  async fixesFor(file: string, problem: Problem) {
    const supported: string[] = await this.request("getSupportedCodeFixes");
    if (!supported.includes(String(problem.code))) return [];
    const request = { ...this.over(file, problem), errorCodes: [problem.code] };
    const actions: server.protocol.CodeFixAction[] = await this.request("getCodeFixes", request);
    return actions.map(({ description, changes }) => ({
      title: description,
      apply: () => this.apply(changes),
    }));
  }

  async importAll(file: string) {
    const request = { scope: { type: "file", args: this.file(file) }, fixId: "fixMissingImport" };
    this.apply((await this.request("getCombinedCodeFix", request)).changes);
  }

  #completionInfo(
    file: string,
    place: string,
  ): Promise<server.protocol.CompletionInfo | undefined> {
    return this.request("completionInfo", this.at(file, place));
  }

  async complete(file: string, place: string) {
    const info = await this.#completionInfo(file, place);
    const span = info?.optionalReplacementSpan;
    return { items: [...(info?.entries ?? [])], replaces: span && this.slice(file, span) };
  }

  async accept(file: string, place: string, name: string) {
    const { entries } = (await this.#completionInfo(file, place))!;
    const entryNames = [entries.find((entry) => entry.name === name)];
    const request = { ...this.at(file, place), entryNames };
    const [details] = await this.request("completionEntryDetails", request);
    this.apply(details.codeActions[0].changes);
  }

  async hover(file: string, place: string) {
    const info = await this.request("quickinfo", this.at(file, place));
    const { displayString, documentation } = info;
    return { on: this.slice(file, info), signature: displayString, documentation };
  }

  async signature(file: string, place: string) {
    const help: server.protocol.SignatureHelpItems | undefined = await this.request(
      "signatureHelp",
      this.at(file, place),
    );
    return help?.items[0]!.parameters.map(({ name }) => name);
  }

  async signatures(file: string, place: string) {
    const help: server.protocol.SignatureHelpItems = await this.request(
      "signatureHelp",
      this.at(file, place),
    );
    return help.items.map(({ prefixDisplayParts, parameters, suffixDisplayParts }) => {
      const list = parameters.map(({ displayParts }) => words(displayParts)).join(", ");
      return words(prefixDisplayParts) + list + words(suffixDisplayParts);
    });
  }

  async details(file: string, place: string, name: string) {
    const request = { ...this.at(file, place), entryNames: [name] };
    const [{ displayParts, documentation, tags }] = await this.request(
      "completionEntryDetails",
      request,
    );
    return [
      words(displayParts),
      words(documentation),
      ...tags.map((tag: Body) => `@${tag.name}`),
    ].join("\n");
  }

  async generatedCode(file: string, place: string) {
    const offered: Body[] = await this.request("getApplicableRefactors", this.at(file, place));
    const found = offered.find(({ actions }) => actions[0].description === "Show generated code");
    if (!found) return undefined;
    const request = {
      ...this.at(file, place),
      refactor: found.name,
      action: found.actions[0].name,
    };
    const { edits } = await this.request("getEditsForRefactor", request);
    const name = this.name(edits[0].fileName);
    if (edits.length > 1 || !name.startsWith("..")) throw new Error(`It edits ${name}.`);
    return this.text(name) + edits[0].textChanges[0].newText;
  }

  #wholeSpan(file: string) {
    return { ...this.file(file), start: 0, length: this.text(file).length };
  }

  async inlayHints(file: string) {
    const hints: server.protocol.InlayHintItem[] = await this.request(
      "provideInlayHints",
      this.#wholeSpan(file),
    );
    return hints.map(({ position }) => position);
  }

  async colours(file: string) {
    const request = { ...this.#wholeSpan(file), format: "2020" };
    const { spans }: { spans: number[] } = await this.request(
      "encodedSemanticClassifications-full",
      request,
    );
    return spans.flatMap((start, index) =>
      index % 3 === 0 ? this.text(file).slice(start, start + spans[index + 1]!) : [],
    );
  }

  #show(span: FileSpan) {
    return this.show(this.name(span.file), span);
  }

  #showAll(spans: readonly FileSpan[]) {
    return spans.map((span) => this.#show(span)).sort();
  }

  async definitions(file: string, place: string) {
    const found = await this.request("definitionAndBoundSpan", this.at(file, place));
    return this.#showAll(found?.definitions ?? []);
  }

  async references(file: string, place: string) {
    return this.#showAll((await this.request("references", this.at(file, place))).refs);
  }

  async highlights(file: string, place: string) {
    const request = { ...this.at(file, place), filesToSearch: [this.project.path(file)] };
    const files: server.protocol.DocumentHighlightsItem[] = await this.request(
      "documentHighlights",
      request,
    );
    return this.#showAll(
      files.flatMap(({ file, highlightSpans }) =>
        highlightSpans.map((span) => ({ ...span, file })),
      ),
    );
  }

  async symbols(file: string, searchValue: string) {
    return this.#showAll(await this.request("navto", { ...this.file(file), searchValue }));
  }

  async callers(file: string, place: string) {
    const calls: server.protocol.CallHierarchyIncomingCall[] = await this.request(
      "provideCallHierarchyIncomingCalls",
      this.at(file, place),
    );
    return this.#showAll(
      calls.flatMap(({ from, fromSpans }) =>
        fromSpans.map((span) => ({ ...span, file: from.file })),
      ),
    );
  }

  async rename(file: string, place: string, name: string) {
    const { info, locs }: server.protocol.RenameResponseBody = await this.request(
      "rename",
      this.at(file, place),
    );
    if (!info.canRename) throw new Error(info.localizedErrorMessage);
    for (const group of locs) {
      const edits = group.locs.map(({ start, end, prefixText = "", suffixText = "" }) => {
        return { start, end, newText: prefixText + name + suffixText };
      });
      this.edit(this.name(group.file), edits);
    }
  }

  async structure(file: string, place: string) {
    return [
      await this.request("navtree", this.file(file)),
      await this.request("getOutliningSpans", this.file(file)),
      await this.request("selectionRange", {
        ...this.file(file),
        locations: [this.at(file, place)],
      }),
    ];
  }

  async format(file: string) {
    const { start, end } = this.whole(file);
    const range = { ...start, endLine: end.line, endOffset: end.offset };
    this.edit(file, await this.request("format", { ...this.file(file), ...range }));
  }

  async organizeImports(file: string) {
    const scope = { type: "file", args: this.file(file) };
    this.apply(await this.request("organizeImports", { scope }));
  }

  async prepareMove(from: string, to: string) {
    const paths = { oldFilePath: this.project.path(from), newFilePath: this.project.path(to) };
    this.apply(await this.request("getEditsForFileRename", paths));
  }
}
