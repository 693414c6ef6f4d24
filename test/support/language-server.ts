import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";
import { type Edit, Editor, type Extent, type Point, type Problem } from "./editor";
import type { Project } from "./project";

// The messages are JSON whose shape depends on the method.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Body = any;

/** The part of VS Code's that bears on the answers. The test tells of changes on disk. */
export const CAPABILITIES = {
  workspace: {
    configuration: true,
    diagnostics: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ["create", "rename"] },
  },
  textDocument: {
    completion: {
      completionItem: { insertReplaceSupport: true, labelDetailsSupport: true },
      completionList: { itemDefaults: ["editRange", "commitCharacters"] },
    },
    definition: { linkSupport: true },
    diagnostic: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    semanticTokens: {
      formats: ["relative"],
      requests: { full: true, range: true },
      tokenModifiers: [],
      tokenTypes: ["class", "function", "method", "parameter", "property", "variable"],
    },
  },
};

const SETTINGS = {
  inlayHints: { parameterNames: { enabled: "all" } },
  referencesCodeLens: { enabled: true },
};

const SEVERITIES = ["error", "warning", "hint", "hint"] as const;

export interface Options {
  /** `["tsc", "--lsp", "--stdio"]` is the compiler's own server. */
  command?: string[];
  capabilities?: object;
  /** Spells a file's URI as another editor would. */
  spell?: (uri: string) => string;
}

const toPoint = ({ line, character }: Body): Point => ({ line: line + 1, offset: character + 1 });
const toPosition = ({ line, offset }: Point) => ({ line: line - 1, character: offset - 1 });
const toRange = ({ start, end }: Extent) => ({ start: toPosition(start), end: toPosition(end) });
const toExtent = ({ start, end }: Body): Extent => ({ start: toPoint(start), end: toPoint(end) });
const toEdit = ({ range, newText }: Body): Edit => ({ ...toExtent(range), newText });

/** A language server over stdio, driven as an editor drives it. */
export class LanguageServer extends Editor {
  readonly process: ChildProcess;
  /** What the server has sent unasked, in order. */
  readonly received: { method: string; params: Body }[] = [];
  readonly #connection: MessageConnection;
  readonly #options: Options;
  readonly #diagnostics = new WeakMap<Problem, object>();
  #version = 0;
  stderr = "";
  capabilities: Body;

  /** For a test of the start itself. Others use `start`. */
  constructor(project: Project, options: Options = {}) {
    super(project);
    this.#options = options;
    const [program, ...args] = options.command ?? ["buildwright", "lsp", "--stdio"];
    const child = spawn(program!, args, { cwd: project.directory, env: project.env });
    this.process = child;
    child.stderr.on("data", (data) => (this.stderr += data));
    child.stdin.on("error", () => {});
    this.#connection = createMessageConnection(child.stdout, child.stdin);
    this.#connection.onNotification(
      (method, params) => void this.received.push({ method, params }),
    );
    this.#connection.onRequest((method, params: Body) => {
      this.received.push({ method, params });
      return method === "workspace/configuration" ? params.items.map(() => SETTINGS) : null;
    });
    // Rejects the requests that wait, once the last answers have been dispatched.
    child.on("close", () => setTimeout(() => this.#connection.dispose(), 200));
    this.#connection.listen();
  }

  static async start(project: Project, options: Options = {}) {
    const server = new LanguageServer(project, options);
    await server.initialize();
    return server;
  }

  async initialize() {
    const { capabilities } = await this.request("initialize", {
      processId: process.pid,
      rootUri: this.uri("."),
      capabilities: this.#options.capabilities ?? CAPABILITIES,
      initializationOptions: { codeLensShowLocationsCommandName: "show" },
    });
    this.capabilities = capabilities;
    this.notify("initialized", {});
  }

  request(method: string, params: object): Promise<Body> {
    return this.#connection.sendRequest(method, params);
  }

  notify(method: string, params: object) {
    this.#connection.sendNotification(method, params).catch(() => {});
  }

  uri(file: string) {
    const { href } = pathToFileURL(this.project.path(file));
    return this.#options.spell?.(href) ?? href;
  }

  /** The parameters of a request about a file, which this opens. */
  file(file: string) {
    if (!this.buffers.has(file)) this.open(file);
    return { textDocument: { uri: this.uri(file) } };
  }

  /** The parameters of a request at a place. */
  at(file: string, place: string) {
    return { ...this.file(file), position: toPosition(this.pointOf(file, place)) };
  }

  showLocation({ uri, range }: Body) {
    return this.show(this.name(fileURLToPath(uri)), toExtent(range));
  }

  /** Applies the text edits of a workspace edit to the buffers. */
  apply(edit: Body) {
    const ofDocuments = (edit?.documentChanges ?? [])
      .filter((change: Body) => change.edits)
      .map(({ textDocument, edits }: Body) => [textDocument.uri, edits]);
    for (const [uri, edits] of [...Object.entries(edit?.changes ?? {}), ...ofDocuments]) {
      this.edit(this.name(fileURLToPath(uri)), edits.map(toEdit));
    }
  }

  protected opened(file: string, text: string, wasOpen: boolean) {
    const textDocument = { uri: this.uri(file), version: ++this.#version };
    if (wasOpen) {
      this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      return;
    }
    const languageId = file.endsWith(".tsx") ? "typescriptreact" : "typescript";
    this.notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId, text } });
  }

  protected changed(file: string, edit: Edit) {
    this.notify("textDocument/didChange", {
      textDocument: { uri: this.uri(file), version: ++this.#version },
      contentChanges: [{ range: toRange(edit), text: edit.newText }],
    });
  }

  protected closed(file: string) {
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  async close() {
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    const exited = once(this.process, "exit");
    await this.#connection.sendRequest("shutdown");
    await this.#connection.sendNotification("exit");
    this.process.stdin!.end();
    await exited;
  }

  #tell(type: number, files: string[]) {
    const changes = files.map((file) => ({ uri: this.uri(file), type }));
    if (changes.length > 0) this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  watcherSaw(event: "created" | "changed", file: string) {
    this.#tell(event === "created" ? 1 : 2, [file]);
  }

  createdOnDisk(...files: string[]) {
    this.#tell(1, files);
  }

  changedOnDisk(...files: string[]) {
    this.#tell(
      2,
      files.filter((file) => this.project.exists(file)),
    );
    this.#tell(
      3,
      files.filter((file) => !this.project.exists(file)),
    );
  }

  toProblem(file: string, diagnostic: Body): Problem {
    const { range, code, message, severity, relatedInformation = [] } = diagnostic;
    const problem = {
      ...toExtent(range),
      on: this.slice(file, toExtent(range)),
      code,
      text: message,
      severity: SEVERITIES[severity - 1]!,
      related: relatedInformation.map(({ location }: Body) => this.showLocation(location)),
    };
    this.#diagnostics.set(problem, diagnostic);
    return problem;
  }

  async problems(file: string): Promise<Problem[]> {
    const { items } = await this.request("textDocument/diagnostic", this.file(file));
    return items.map((diagnostic: Body) => this.toProblem(file, diagnostic));
  }

  async #actions(file: string, extent: Extent, context: object) {
    const request = { ...this.file(file), range: toRange(extent), context };
    const actions: Body[] = (await this.request("textDocument/codeAction", request)) ?? [];
    return actions.map(({ title, edit }) => ({ title, apply: () => this.apply(edit) }));
  }

  fixesFor(file: string, problem: Problem) {
    return this.#actions(file, problem, { diagnostics: [this.#diagnostics.get(problem)] });
  }

  async #applySourceAction(file: string, kind: string) {
    const [action] = await this.#actions(file, this.whole(file), { diagnostics: [], only: [kind] });
    action!.apply();
  }

  importAll(file: string) {
    return this.#applySourceAction(file, "source.fixAll");
  }

  organizeImports(file: string) {
    return this.#applySourceAction(file, "source.organizeImports");
  }

  async complete(file: string, place: string) {
    const list = await this.request("textDocument/completion", this.at(file, place));
    const items = (list?.items ?? []).map(({ label, sortText, data }: Body) => {
      return { name: data?.name ?? label, sortText, source: data?.source };
    });
    const range = list?.itemDefaults?.editRange?.replace;
    return { items, replaces: range && this.slice(file, toExtent(range)) };
  }

  async accept(file: string, place: string, name: string) {
    const { items } = await this.request("textDocument/completion", this.at(file, place));
    const item = items.find(({ label }: Body) => label === name);
    const { additionalTextEdits } = await this.request("completionItem/resolve", item);
    this.edit(file, additionalTextEdits.map(toEdit));
  }

  async hover(file: string, place: string) {
    const { range, contents } = await this.request("textDocument/hover", this.at(file, place));
    const [, signature, documentation] = /^```\w*\n(.*?)\n```\n(.*)$/s.exec(contents.value)!;
    return {
      on: this.slice(file, toExtent(range)),
      signature: signature!,
      documentation: documentation!.trim(),
    };
  }

  async signature(file: string, place: string) {
    const help = await this.request("textDocument/signatureHelp", this.at(file, place));
    return help?.signatures[0].parameters.map(({ label }: Body) => /\w+/.exec(label)![0]);
  }

  async signatures(file: string, place: string): Promise<string[]> {
    const help = await this.request("textDocument/signatureHelp", this.at(file, place));
    return help.signatures.map(({ label }: Body) => label);
  }

  async details(file: string, place: string, name: string) {
    const { items } = await this.request("textDocument/completion", this.at(file, place));
    const item = items.find(({ label }: Body) => label === name);
    const { detail, documentation = "" } = await this.request("completionItem/resolve", item);
    return `${detail}\n${documentation.value ?? documentation}`;
  }

  async generatedCode(file: string, place: string) {
    const { textDocument, position } = this.at(file, place);
    const actions: Body[] = await this.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
    const found = actions.find(({ title }) => title === "Show generated code");
    if (!found) return undefined;
    await this.request("workspace/executeCommand", found.command);
    const { params } = this.received.findLast(({ method }) => method === "window/showDocument")!;
    return this.text(this.name(fileURLToPath(params.uri)));
  }

  async inlayHints(file: string) {
    const request = { ...this.file(file), range: toRange(this.whole(file)) };
    const hints = await this.request("textDocument/inlayHint", request);
    return hints.map(({ position }: Body) => toPoint(position));
  }

  async colours(file: string) {
    const { data } = await this.request("textDocument/semanticTokens/full", this.file(file));
    const lines = this.text(file).split("\n");
    const words = [];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      line += data[index];
      column = data[index + 1] + (data[index] === 0 ? column : 0);
      words.push(lines[line]!.slice(column, column + data[index + 2]));
    }
    return words;
  }

  #showAll(locations: Body[] | null) {
    return (locations ?? []).map((location) => this.showLocation(location)).sort();
  }

  async definitions(file: string, place: string) {
    const found: Body[] =
      (await this.request("textDocument/definition", this.at(file, place))) ?? [];
    const toLocation = (link: Body) => ({ uri: link.targetUri, range: link.targetSelectionRange });
    return this.#showAll(found.map((target) => (target.uri ? target : toLocation(target))));
  }

  async references(file: string, place: string, includeDeclaration = true) {
    const request = { ...this.at(file, place), context: { includeDeclaration } };
    return this.#showAll(await this.request("textDocument/references", request));
  }

  async highlights(file: string, place: string) {
    const found = await this.request("textDocument/documentHighlight", this.at(file, place));
    return this.#showAll(found.map(({ range }: Body) => ({ uri: this.uri(file), range })));
  }

  async symbols(file: string, query: string) {
    this.file(file);
    const found = await this.request("workspace/symbol", { query });
    return this.#showAll(found.map(({ location }: Body) => location));
  }

  async callers(file: string, place: string) {
    const [item] = await this.request("textDocument/prepareCallHierarchy", this.at(file, place));
    const calls: Body[] = await this.request("callHierarchy/incomingCalls", { item });
    return this.#showAll(
      calls.flatMap(({ from, fromRanges }) =>
        fromRanges.map((range: Body) => ({ uri: from.uri, range })),
      ),
    );
  }

  async rename(file: string, place: string, newName: string) {
    await this.request("textDocument/prepareRename", this.at(file, place));
    this.apply(await this.request("textDocument/rename", { ...this.at(file, place), newName }));
  }

  async structure(file: string, place: string) {
    const { textDocument, position } = this.at(file, place);
    return [
      await this.request("textDocument/documentSymbol", { textDocument }),
      await this.request("textDocument/foldingRange", { textDocument }),
      await this.request("textDocument/selectionRange", { textDocument, positions: [position] }),
    ];
  }

  async format(file: string) {
    const request = { ...this.file(file), options: { tabSize: 4, insertSpaces: true } };
    this.edit(file, (await this.request("textDocument/formatting", request)).map(toEdit));
  }

  async prepareMove(from: string, to: string) {
    const files = [{ oldUri: this.uri(from), newUri: this.uri(to) }];
    this.apply(await this.request("workspace/willRenameFiles", { files }));
  }
}

export const STOCK: Options = { command: ["tsc", "--lsp", "--stdio"] };

/** The compiler's own language server, for a test of what it makes of the files on disk. */
export async function startLanguageServer(project: Project) {
  const server = await LanguageServer.start(project, STOCK);
  return {
    open: (file: string) => server.open(file),
    changedOnDisk: (...files: string[]) => server.changedOnDisk(...files),
    errors: async (file: string) => (await server.errors(file)).map(({ text }) => text),
    completions: (file: string, before: string) => server.completions(file, `${before}|`),
    hover: async (file: string, before: string) =>
      JSON.stringify(await server.hover(file, `${before}|`)),
    stop: () => server.close(),
  };
}
