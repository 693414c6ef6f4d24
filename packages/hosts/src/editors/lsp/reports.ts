import {
  CancellationTokenSource,
  type ClientCapabilities,
  type CancellationToken,
  type Diagnostic,
  type FullDocumentDiagnosticReport,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver-protocol";
import { notify } from "./connection.js";
import { entryDiagnostics } from "./features/diagnostics.js";
import { fileNameOf, identityOf, uriOf } from "./names.js";
import type { Workspace } from "./workspace.js";

/** A pause in typing. */
const DELAY_MS = 150;

export type Diagnose = (
  uri: string,
  token: CancellationToken,
) => Promise<FullDocumentDiagnosticReport>;

/** Tells the editor of diagnostics unasked: all of them, unless it asks for those of sources. */
export class Reports {
  readonly #editor: MessageConnection;
  readonly #capabilities: ClientCapabilities;
  readonly #workspace: Workspace;
  readonly #diagnose: Diagnose;
  /** The compiler's own for each tsconfig, by identity. */
  readonly #ofConfigs = new Map<string, PublishDiagnosticsParams>();
  /** The latest list that was sent for each tsconfig, as JSON. */
  readonly #sentForConfigs = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;
  #round: CancellationTokenSource | undefined;
  #latest: string | undefined;

  constructor(
    editor: MessageConnection,
    capabilities: ClientCapabilities,
    workspace: Workspace,
    diagnose: Diagnose,
  ) {
    this.#editor = editor;
    this.#capabilities = capabilities;
    this.#workspace = workspace;
    this.#diagnose = diagnose;
  }

  get #editorAsks(): boolean {
    return this.#capabilities.textDocument?.diagnostic !== undefined;
  }

  /** After the editor has opened or changed a document, which may bear on all the others. */
  edited(uri: string): void {
    this.#latest = uri;
    if (!this.#editorAsks) this.#schedule();
  }

  closed(uri: string): void {
    if (!this.#editorAsks) this.#publish({ uri, diagnostics: [] });
    // Unsaved text is gone.
    this.refresh();
  }

  /** After a change of which the editor may not know. */
  refresh(): void {
    for (const { path } of this.#workspace.projects.loaded) this.#publishConfig(path);
    if (!this.#editorAsks) this.#schedule();
    else if (this.#capabilities.workspace?.diagnostics?.refreshSupport) {
      this.#editor.sendRequest("workspace/diagnostic/refresh").catch(() => {});
    }
  }

  /** The compiler sends those of a tsconfig itself. Mistakes in the entry are added to them. */
  fromCompiler(params: PublishDiagnosticsParams): void {
    const path = fileNameOf(params.uri);
    if (!path.endsWith(".json")) return;
    this.#ofConfigs.set(identityOf(path), params);
    this.#sentForConfigs.delete(identityOf(path));
    this.#publishConfig(path);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#round?.cancel();
  }

  #publishConfig(path: string): void {
    const identity = identityOf(path);
    const compilers = this.#ofConfigs.get(identity);
    const config = this.#workspace.projects.loaded.find(
      (each) => identityOf(each.path) === identity,
    );
    const diagnostics: Diagnostic[] = [
      ...(compilers?.diagnostics ?? []),
      ...(config ? entryDiagnostics(config) : []),
    ];
    const json = JSON.stringify(diagnostics);
    if (this.#sentForConfigs.get(identity) === json) return;
    this.#sentForConfigs.set(identity, json);
    this.#publish({ uri: compilers?.uri ?? uriOf(path), diagnostics });
  }

  #schedule(): void {
    this.stop();
    this.#timer = setTimeout(() => void this.#publishSources(), DELAY_MS);
  }

  async #publishSources(): Promise<void> {
    this.#round = new CancellationTokenSource();
    const { token } = this.#round;
    const isLatest = ({ uri }: { uri: string }): number => Number(uri === this.#latest);
    const buffers = this.#workspace.buffers.sort((a, b) => isLatest(b) - isLatest(a));
    for (const { uri, version } of buffers) {
      // The compiler may have no project for a document.
      const report = await this.#diagnose(uri, token).catch(() => undefined);
      if (token.isCancellationRequested) return;
      if (report) this.#publish({ uri, version, diagnostics: report.items });
    }
  }

  #publish(params: PublishDiagnosticsParams): void {
    notify(this.#editor, "textDocument/publishDiagnostics", params);
  }
}
