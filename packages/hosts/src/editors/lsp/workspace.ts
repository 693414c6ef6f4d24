import { type ExpandOptions, mayUseBuilder } from "@buildwright/expander";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { readSource } from "../../shared/project/source-text.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { expandForEditor, Script } from "../shared/script.js";
import { Document } from "./document.js";
import { fileNameOf, identityOf, isOnDisk, languageOf, uriOf } from "./names.js";
import type { Overlays } from "./overlays.js";
import { Projects } from "./projects.js";
import { SavedExpansions } from "./saved-expansions.js";

/** A file that the compiler is to have open. */
interface Wanted {
  readonly uri: string;
  readonly fileName: string;
  readonly languageId: string;
  readonly text: string;
  readonly options: ExpandOptions;
}

export function readIfThere(path: string): string | undefined {
  try {
    return readSource(path);
  } catch {
    return undefined;
  }
}

/**
 * Keeps the compiler's picture of the files up to date: the editor's buffers, and the expanded text
 * of every annotated file, whether or not the editor has it open.
 */
export class Workspace {
  /** The documents that the compiler has open, by identity. Each change makes a new map. */
  documents: ReadonlyMap<string, Document> = new Map();
  projects: Projects;
  readonly #overlays: Overlays;
  readonly #log: (message: string) => void;
  readonly #buffers = new Map<string, TextDocument>();
  readonly #saved = new SavedExpansions();
  readonly #optionsKeys = new WeakMap<Document, string>();
  /** What was read for the update that is under way. */
  readonly #texts = new Map<string, string | undefined>();

  constructor(overlays: Overlays, log: (message: string) => void) {
    this.#overlays = overlays;
    this.#log = log;
    this.projects = new Projects((fileName) => this.#textOf(fileName));
  }

  /** The editor's open documents. */
  get buffers(): TextDocument[] {
    return [...this.#buffers.values()];
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const identity = identityOf(fileNameOf(uri));
    this.#buffers.set(identity, TextDocument.create(uri, languageId, version, text));
    // At once, so that the compiler loads the project while its files are being expanded.
    this.#overlays.open(identity, uri, languageId, text);
    this.#edited(uri);
  }

  change({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const buffer = this.#buffers.get(identityOf(fileNameOf(textDocument.uri)));
    if (!buffer) return;
    TextDocument.update(buffer, contentChanges, textDocument.version);
    this.#edited(textDocument.uri);
  }

  close(uri: string): void {
    this.#buffers.delete(identityOf(fileNameOf(uri)));
    this.#edited(uri);
  }

  /** Prepares for a request about a file. With `solutions`, for one that searches all its users. */
  enter(uri: string, solutions: boolean): void {
    if (!isOnDisk(uri)) return;
    const fileName = fileNameOf(uri);
    if (!this.projects.sources.has(identityOf(fileName))) this.projects.enter(fileName);
    if (solutions) this.projects.enterSolutions(fileName);
    this.#update([]);
  }

  /** Reads some known sources again. */
  reread(fileNames: readonly string[]): void {
    for (const fileName of fileNames) this.projects.enter(fileName);
    this.#update(fileNames);
  }

  /** Reads the tsconfigs and all their files again. */
  reload(): void {
    const before = [...this.documents.values()].map(({ fileName }) => fileName);
    this.projects = new Projects((fileName) => this.#textOf(fileName), this.projects);
    for (const { uri } of this.#buffers.values()) {
      if (isOnDisk(uri)) this.projects.enter(fileNameOf(uri));
    }
    this.#update(before);
  }

  #edited(uri: string): void {
    const fileName = fileNameOf(uri);
    if (isOnDisk(uri)) this.projects.enter(fileName);
    this.#update([fileName]);
  }

  #textOf(fileName: string): string | undefined {
    const identity = identityOf(fileName);
    const buffer = this.#buffers.get(identity);
    if (buffer) return buffer.getText();
    if (!this.#texts.has(identity)) this.#texts.set(identity, readIfThere(fileName));
    return this.#texts.get(identity);
  }

  #wanted(fileName: string): Wanted | undefined {
    const source = this.projects.sources.get(identityOf(fileName));
    const options = source?.config?.expandOptions ?? {};
    const buffer = this.#buffers.get(identityOf(fileName));
    if (buffer) {
      const { uri, languageId } = buffer;
      return { uri, fileName, languageId, text: buffer.getText(), options };
    }
    const text = source && this.#textOf(fileName);
    if (text === undefined) return undefined;
    const isAnnotated = isTypeScriptSource(fileName) && mayUseBuilder(text, options);
    if (!isAnnotated && !isTypegenFile(fileName)) return undefined;
    return { uri: uriOf(fileName), fileName, languageId: languageOf(fileName), text, options };
  }

  #expand({ uri, fileName, languageId, text, options }: Wanted): Script | undefined {
    // A document that was never saved has a language but no extension.
    const extension = { typescript: ".ts", typescriptreact: ".tsx" }[languageId] ?? "";
    const name = isOnDisk(uri) ? fileName : fileName + extension;
    try {
      const isSaved = !this.#buffers.has(identityOf(fileName));
      const expansion = isSaved
        ? this.#saved.expand(name, text, options)
        : expandForEditor(name, text, options);
      return expansion && new Script(fileName, text, expansion);
    } catch (error) {
      this.#log(`${fileName} could not be expanded: ${(error as Error).stack}`);
      return undefined;
    }
  }

  #document(wanted: Wanted, known: Document | undefined): Document {
    const { uri, fileName, text, options } = wanted;
    const optionsKey = JSON.stringify(options);
    const isCurrent = known?.source.content === text && this.#optionsKeys.get(known) === optionsKey;
    if (isCurrent && known.uri === uri) return known;
    const document = new Document(uri, fileName, text, this.#expand(wanted));
    this.#optionsKeys.set(document, optionsKey);
    return document;
  }

  /** Shows the compiler these files, and those that have turned up, as they are now. */
  #update(fileNames: readonly string[]): void {
    const names = [...fileNames, ...this.projects.takeFound().map(({ fileName }) => fileName)];
    const files = new Map(names.map((name) => [identityOf(name), this.#wanted(name)]));
    this.#texts.clear();
    if (files.size === 0) return;

    // The compiler rebuilds its program for each opened file that differs from the disk, but only
    // once for a run of changes. So all are opened as they are, and then changed.
    for (const [identity, file] of files) {
      if (file) this.#overlays.open(identity, file.uri, file.languageId, file.text);
    }
    const documents = new Map(this.documents);
    for (const [identity, file] of files) {
      if (!file) {
        documents.delete(identity);
        this.#overlays.close(identity);
        continue;
      }
      const document = this.#document(file, documents.get(identity));
      documents.set(identity, document);
      this.#overlays.change(identity, document.expanded.content);
    }
    this.documents = documents;
  }
}
