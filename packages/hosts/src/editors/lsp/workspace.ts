import { mayUseBuilder } from "@buildwright/expander";
import type { DidChangeTextDocumentParams, TextDocumentItem } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Dependency, Source } from "../../shared/expansions/index.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { Dependents } from "../shared/dependents.js";
import { isCompiledOutput } from "../shared/internals.js";
import { expandForEditor, Script } from "../shared/script.js";
import { Document, readIfThere } from "./document.js";
import { Libraries } from "./libraries.js";
import { fileNameOf, identityOf, isOnDisk, languageOf, uriOf } from "./names.js";
import type { Overlays } from "./overlays.js";
import { Projects } from "./projects.js";

/** A file that the compiler is to have open. */
interface Wanted {
  readonly uri: string;
  readonly fileName: string;
  readonly languageId: string;
  readonly text: string;
}

/** How far the compiler goes to answer a request. */
export type Reach =
  /** The file's own project. */
  | "project"
  /** Through declaration maps, to the sources of the workspace's libraries. */
  | "libraries"
  /** Also to the projects that use the file's project. */
  | "users";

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
  /** The text of a file that the editor has open. */
  readonly unsavedText = (path: string): string | undefined =>
    this.#buffers.get(identityOf(path))?.getText();
  readonly #dependents = new Dependents<string>(this.unsavedText);
  readonly libraries: Libraries;
  /** The options that each document was expanded with. One that is outdated has none. */
  readonly #optionsKeys = new WeakMap<Document, string>();
  /** What was read for the update that is under way. */
  readonly #texts = new Map<string, string | undefined>();

  constructor(overlays: Overlays, log: (message: string) => void) {
    this.#overlays = overlays;
    this.#log = log;
    this.libraries = new Libraries(overlays);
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

  /** Prepares for a request about a file. */
  enter(uri: string, reach: Reach): void {
    if (!isOnDisk(uri)) return;
    const fileName = fileNameOf(uri);
    if (!this.projects.sources.has(identityOf(fileName))) this.projects.enter(fileName);
    if (reach === "users") this.projects.enterSolutions(fileName);
    this.#update(reach === "project" ? [] : this.libraries.enter(this.projects));
    if (reach !== "project") this.libraries.showMaps(this.documents);
  }

  /** Takes in changes on disk, and says whether they bear on any file that is followed. */
  reread(paths: readonly string[]): boolean {
    const { sources, declarations } = this.projects;
    const known = paths.filter((path) =>
      [sources, declarations].some((all) => all.has(identityOf(path))),
    );
    for (const path of paths) this.libraries.forget(path);
    for (const fileName of known) this.projects.enter(fileName);
    const outdated = this.#takeOutdated(() => true);
    this.#update([...known, ...outdated]);
    return known.length + outdated.length > 0;
  }

  /** A document as a build would be given it now. */
  sourceOf(fileName: string, text: string): Source {
    const config = this.projects.sources.get(identityOf(fileName))?.config;
    // A document that was never saved has a language but no extension.
    const buffer = this.#buffers.get(identityOf(fileName));
    const extensions: Record<string, string> = { typescript: ".ts", typescriptreact: ".tsx" };
    const extension = buffer && !isOnDisk(buffer.uri) ? extensions[buffer.languageId] : "";
    return {
      fileName: fileName + (extension ?? ""),
      text,
      options: config?.expandOptions ?? {},
      configPath: config?.path,
      unsaved: this.unsavedText,
    };
  }

  /** Reads the tsconfigs and all their files again. */
  reload(): void {
    const before = [...this.documents.values()].map(({ fileName }) => fileName);
    this.projects = new Projects((fileName) => this.#textOf(fileName), this.projects);
    for (const { uri } of this.#buffers.values()) {
      if (isOnDisk(uri)) this.projects.enter(fileNameOf(uri));
    }
    this.libraries.forgetAll();
    this.#update([...before, ...this.#takeOutdated(() => true)]);
  }

  #edited(uri: string): void {
    const fileName = fileNameOf(uri);
    if (isOnDisk(uri)) this.projects.enter(fileName);
    const identity = identityOf(fileName);
    const outdated = this.#takeOutdated(({ kind, path }) => {
      // A file that was never saved also stands for the folders above it.
      if (kind === "missing") return identity.startsWith(identityOf(path));
      return kind === "project" || identityOf(path) === identity;
    });
    this.#update([fileName, ...outdated]);
  }

  /** The files whose expansions rest on another file that has changed. */
  #takeOutdated(mayHaveChanged: (dependency: Dependency) => boolean): string[] {
    const outdated = this.#dependents.takeOutdated(mayHaveChanged);
    for (const fileName of outdated) {
      const document = this.documents.get(identityOf(fileName));
      if (document) this.#optionsKeys.delete(document);
    }
    return outdated;
  }

  #textOf(fileName: string): string | undefined {
    const identity = identityOf(fileName);
    const buffer = this.#buffers.get(identity);
    if (buffer) return buffer.getText();
    if (!this.#texts.has(identity)) this.#texts.set(identity, readIfThere(fileName));
    return this.#texts.get(identity);
  }

  #wanted(fileName: string): Wanted | undefined {
    const identity = identityOf(fileName);
    const buffer = this.#buffers.get(identity);
    if (buffer) {
      const { uri, languageId } = buffer;
      return { uri, fileName, languageId, text: buffer.getText() };
    }
    const source = this.projects.sources.get(identity);
    const text = source || this.libraries.hasMap(fileName) ? this.#textOf(fileName) : undefined;
    if (text === undefined) return undefined;
    const isAnnotated =
      isTypeScriptSource(fileName) && mayUseBuilder(text, source?.config?.expandOptions);
    if (!isAnnotated && !isTypegenFile(fileName) && !isCompiledOutput(fileName, text)) {
      return undefined;
    }
    return { uri: uriOf(fileName), fileName, languageId: languageOf(fileName), text };
  }

  #expand(fileName: string, source: Source): Script | undefined {
    try {
      const isOpen = this.#buffers.has(identityOf(fileName));
      const { expansion, dependencies } = expandForEditor(source, isOpen);
      this.#dependents.set(fileName, dependencies);
      return expansion && new Script(fileName, source.text, expansion);
    } catch (error) {
      this.#log(`${fileName} could not be expanded: ${(error as Error).stack}`);
      return undefined;
    }
  }

  #document({ uri, fileName, text }: Wanted, known: Document | undefined): Document {
    const source = this.sourceOf(fileName, text);
    const optionsKey = JSON.stringify([source.configPath, source.options]);
    const isCurrent = known?.source.content === text && this.#optionsKeys.get(known) === optionsKey;
    if (isCurrent && known.uri === uri) return known;
    const document = new Document(uri, fileName, text, this.#expand(fileName, source));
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
        this.#dependents.set(documents.get(identity)?.fileName ?? identity, []);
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
