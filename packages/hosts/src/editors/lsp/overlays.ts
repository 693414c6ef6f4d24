import type { MessageConnection } from "vscode-languageserver-protocol";
import { notify } from "./connection.js";

interface Overlay {
  readonly uri: string;
  text: string;
  version: number;
}

/** The documents that are open in the compiler, by identity. It reads no such file from disk. */
export class Overlays {
  readonly #compiler: MessageConnection;
  readonly #open = new Map<string, Overlay>();

  constructor(compiler: MessageConnection) {
    this.#compiler = compiler;
  }

  /** Does nothing to a document that is open. */
  open(identity: string, uri: string, languageId: string, text: string): void {
    if (this.#open.has(identity)) return;
    this.#open.set(identity, { uri, text, version: 1 });
    const textDocument = { uri, languageId, version: 1, text };
    notify(this.#compiler, "textDocument/didOpen", { textDocument });
  }

  change(identity: string, text: string): void {
    const overlay = this.#open.get(identity);
    if (!overlay || overlay.text === text) return;
    overlay.text = text;
    notify(this.#compiler, "textDocument/didChange", {
      textDocument: { uri: overlay.uri, version: ++overlay.version },
      contentChanges: [{ text }],
    });
  }

  close(identity: string): void {
    const overlay = this.#open.get(identity);
    if (!overlay) return;
    this.#open.delete(identity);
    notify(this.#compiler, "textDocument/didClose", { textDocument: { uri: overlay.uri } });
  }
}
