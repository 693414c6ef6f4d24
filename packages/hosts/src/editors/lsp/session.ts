import {
  type CancellationToken,
  type DidChangeTextDocumentParams,
  type DidChangeWatchedFilesParams,
  type DidCloseTextDocumentParams,
  type DidOpenTextDocumentParams,
  type FileEvent,
  type FullDocumentDiagnosticReport,
  type InitializeParams,
  type MessageConnection,
  MessageType,
  type PublishDiagnosticsParams,
  type Registration,
  type RegistrationParams,
  type ShowDocumentResult,
  type UnregistrationParams,
} from "vscode-languageserver-protocol";
import type { Checker } from "./checker.js";
import { notify } from "./connection.js";
import { DiskChanges } from "./disk-changes.js";
import type { Services } from "./context.js";
import { fileNameOf, isOnDisk, uriOf } from "./names.js";
import { Overlays } from "./overlays.js";
import { OwnWatcher } from "./own-watcher.js";
import { Reports } from "./reports.js";
import { answer } from "./requests.js";
import { Turns } from "./turns.js";
import { Workspace } from "./workspace.js";

const WATCHED_FILES = "workspace/didChangeWatchedFiles";

/** The compiler asks to watch only where it has found files, and only after it has. */
const OWN_WATCH: Registration = {
  id: "buildwright-sources",
  method: WATCHED_FILES,
  registerOptions: { watchers: [{ globPattern: "**/*.{ts,tsx,mts,cts,json}" }] },
};

/** Long enough for the rest of a burst of changes on disk to come. */
const SETTLE_MS = 30;

/** An editor that cannot be asked to open a file answers with an error. */
async function showFile(editor: MessageConnection, path: string): Promise<void> {
  const shown = await editor
    .sendRequest<ShowDocumentResult | null>("window/showDocument", {
      uri: uriOf(path),
      takeFocus: true,
    })
    .catch(() => null);
  if (shown?.success) return;
  notify(editor, "window/showMessage", { type: MessageType.Info, message: `Open ${path}` });
}

/** Routes the messages between an editor and a compiler that have been introduced. */
export class Session {
  readonly #editor: MessageConnection;
  readonly #services: Services;
  readonly #disk: DiskChanges;
  readonly #reports: Reports;
  /** Only for an editor that cannot watch files. */
  readonly #watcher: OwnWatcher | undefined;
  #settleTimer: NodeJS.Timeout | undefined;

  constructor(
    editor: MessageConnection,
    compiler: MessageConnection,
    checker: Checker,
    { capabilities, initializationOptions }: InitializeParams,
  ) {
    const log = (message: string): void =>
      notify(editor, "window/logMessage", { type: MessageType.Error, message });
    const overlays = new Overlays(compiler);
    const workspace = new Workspace(overlays, log);
    this.#editor = editor;
    const lensCommand: string | undefined = initializationOptions?.codeLensShowLocationsCommandName;
    this.#services = {
      compiler,
      overlays,
      workspace,
      turns: new Turns(),
      checker,
      lensCommand,
      log,
      showFile: (path) => void showFile(editor, path),
    };
    this.#disk = new DiskChanges(workspace);
    this.#reports = new Reports(editor, capabilities, workspace, (uri, token) => {
      const report = this.request("textDocument/diagnostic", { textDocument: { uri } }, token);
      return report as Promise<FullDocumentDiagnosticReport>;
    });
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      this.#watcher = new OwnWatcher(workspace, (changes) =>
        this.notification(WATCHED_FILES, { changes }),
      );
    }
  }

  async request(
    method: string,
    params: object | undefined,
    token: CancellationToken,
  ): Promise<unknown> {
    if (method === "shutdown") this.#reports.stop();
    const startedAt = Date.now();
    try {
      return await answer(this.#services, () => this.#settle(), { method, params, token });
    } finally {
      this.#watcher?.update(startedAt);
    }
  }

  notification(method: string, params: unknown): void {
    this.#step(() => this.#handle(method, params));
  }

  async requestFromCompiler(method: string, params: object | undefined): Promise<unknown> {
    if (method === "workspace/diagnostic/refresh") {
      this.#reports.refresh();
      return null;
    }
    if (this.#watcher && /^client\/(un)?registerCapability$/.test(method)) {
      const { registrations, unregisterations } = params as Partial<
        RegistrationParams & UnregistrationParams
      >;
      const all = registrations ?? unregisterations ?? [];
      if (all.every((each) => each.method === WATCHED_FILES)) return null;
    }
    return this.#editor.sendRequest(method, ...(params === undefined ? [] : [params]));
  }

  notificationFromCompiler(method: string, params: unknown): void {
    if (method === "textDocument/publishDiagnostics") {
      this.#reports.fromCompiler(params as PublishDiagnosticsParams);
    } else notify(this.#editor, method, params);
  }

  #step(step: () => void): void {
    const { turns, log } = this.#services;
    const watched = (): void => {
      const startedAt = Date.now();
      step();
      this.#watcher?.update(startedAt);
    };
    turns.take(watched).catch((error: Error) => log(error.stack ?? error.message));
  }

  #handle(method: string, params: unknown): void {
    const { compiler, workspace } = this.#services;
    switch (method) {
      case "initialized":
        notify(compiler, method, params ?? {});
        if (this.#watcher) return;
        this.#editor
          .sendRequest("client/registerCapability", { registrations: [OWN_WATCH] })
          .catch(() => {});
        return;
      case "textDocument/didOpen": {
        const { textDocument } = params as DidOpenTextDocumentParams;
        workspace.open(textDocument);
        return this.#reports.edited(textDocument.uri);
      }
      case "textDocument/didChange":
        workspace.change(params as DidChangeTextDocumentParams);
        return this.#reports.edited((params as DidChangeTextDocumentParams).textDocument.uri);
      case "textDocument/didClose": {
        const { uri } = (params as DidCloseTextDocumentParams).textDocument;
        workspace.close(uri);
        return this.#reports.closed(uri);
      }
      case "textDocument/didSave":
        // The compiler would take its text, which may be the expanded one, for that on disk.
        return;
      case WATCHED_FILES:
        notify(compiler, method, params);
        return this.#changedOnDisk((params as DidChangeWatchedFilesParams).changes);
      default:
        notify(compiler, method, params);
    }
  }

  #changedOnDisk(changes: readonly FileEvent[]): void {
    for (const { uri } of changes) if (isOnDisk(uri)) this.#disk.note(fileNameOf(uri));
    if (changes.some(({ uri }) => /[jt]sconfig[^/]*\.json$/.test(uri))) this.#reloadCompiler();
    clearTimeout(this.#settleTimer);
    this.#settleTimer = setTimeout(() => this.#step(() => this.#settle()), SETTLE_MS);
  }

  /**
   * The compiler reloads a tsconfig at its next request. If a file has changed by then too, as new
   * options bring about, it does not report on the tsconfig again.
   */
  #reloadCompiler(): void {
    const { compiler, workspace } = this.#services;
    for (const { uri } of workspace.buffers) {
      compiler.sendRequest("custom/projectInfo", { textDocument: { uri } }).catch(() => {});
    }
  }

  #settle(): void {
    if (this.#disk.settle()) this.#reports.refresh();
  }
}
