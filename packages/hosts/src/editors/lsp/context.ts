import type { HostChecker } from "@buildwright/expander";
import type {
  CancellationToken,
  Location,
  MessageConnection,
} from "vscode-languageserver-protocol";
import type { Source } from "../../shared/expansions/index.js";
import type { EditedFile } from "../shared/edits.js";
import type { ExpandedFiles, Place } from "../shared/places.js";
import type { Checker, FileTypes } from "./checker.js";
import { isWithoutTwin } from "./declaration-maps.js";
import { Document, readIfThere } from "./document.js";
import { fileNameOf, identityOf, isOnDisk, languageOf, uriOf } from "./names.js";
import type { Overlays } from "./overlays.js";
import type { Projects } from "./projects.js";
import type { Turns } from "./turns.js";
import type { Workspace } from "./workspace.js";

/** What all requests share. */
export interface Services {
  readonly compiler: MessageConnection;
  readonly overlays: Overlays;
  readonly workspace: Workspace;
  readonly turns: Turns;
  readonly checker: Checker;
  /** The editor's command that shows the places which a code lens counts. */
  readonly lensCommand: string | undefined;
  log(message: string): void;
  /** Has the editor open a file, or else tells the user where it is. */
  showFile(path: string): void;
}

export type Ask = <Result>(method: string, params: object | undefined) => Promise<Result | null>;

/** Answers one kind of request. Its parameters and its result are in terms of the user's text. */
export type Handler<Params = never> = (
  context: RequestContext,
  params: Params,
  method: string,
) => Promise<unknown>;

export type Handlers = Readonly<Record<string, Handler>>;

/** The files changed between two steps of an answer, which must start again. */
export class Outdated extends Error {}

const SCRATCH = "untitled:buildwright-syntax";

/** Whether the document is one that this server keeps for itself, which no answer may name. */
export const isScratch = (uri: string): boolean => uri.startsWith(SCRATCH);

/** The work on one request, with the files as they were when it came. */
export class RequestContext implements ExpandedFiles {
  readonly scripts: ExpandedFiles["scripts"];
  readonly projects: Projects;
  readonly #services: Services;
  readonly #token: CancellationToken;
  readonly #open: ReadonlyMap<string, Document>;
  readonly #read = new Map<string, Document | undefined>();

  constructor(services: Services, token: CancellationToken) {
    this.#services = services;
    this.#token = token;
    this.#open = services.workspace.documents;
    this.projects = services.workspace.projects;
    this.scripts = { get: (fileName) => this.#open.get(identityOf(fileName))?.script };
  }

  get lensCommand(): string | undefined {
    return this.#services.lensCommand;
  }

  /** Gives the file's URI. */
  showFile(path: string): string {
    this.#services.showFile(path);
    return uriOf(path);
  }

  get expandedDocuments(): Document[] {
    return [...this.#open.values()].filter(({ script }) => script);
  }

  /** Nothing for a document that the compiler sees as it is. */
  expandedAt(uri: string): Document | undefined {
    const document = this.#open.get(identityOf(fileNameOf(uri)));
    return document?.script && document;
  }

  /** Any document that is open or on disk. */
  documentAt(uri: string): Document | undefined {
    return isOnDisk(uri) ? this.documentNamed(fileNameOf(uri)) : this.#open.get(identityOf(uri));
  }

  documentNamed(fileName: string): Document | undefined {
    const identity = identityOf(fileName);
    if (this.#open.has(identity)) return this.#open.get(identity);
    if (!this.#read.has(identity)) {
      const text = readIfThere(fileName);
      const document = text === undefined ? text : new Document(uriOf(fileName), fileName, text);
      this.#read.set(identity, document);
    }
    return this.#read.get(identity);
  }

  /** A location of the compiler's, in offsets of its text. Nothing for one that is in no file. */
  placeOf({ uri, range }: Location): Place | undefined {
    const document = this.documentAt(uri);
    const textSpan = document?.expanded.spanOf(range);
    if (!document || !textSpan || isWithoutTwin(document, textSpan)) return undefined;
    return { fileName: document.fileName, textSpan };
  }

  /** The source that a declaration file of the workspace was compiled from. */
  sourceBehind({ fileName }: Document): Document | undefined {
    const source = this.#services.workspace.libraries.sourceBehind(fileName);
    return source === undefined ? undefined : this.documentNamed(source);
  }

  sourceOf({ fileName, source }: Document): Source {
    return this.#services.workspace.sourceOf(fileName, source.content);
  }

  /** A document for the check of edits that count in the user's text. */
  editedFile({ fileName, source }: Document): EditedFile {
    // The editor may not yet have told of a change on disk.
    const currentText = this.#services.workspace.unsavedText(fileName) ?? readIfThere(fileName);
    return { fileName, sourceText: source.content, currentText };
  }

  /** The editor's location for a place in the user's text. */
  locationOf({ fileName, textSpan }: Place): Location {
    const { uri, source } = this.documentNamed(fileName)!;
    return { uri, range: source.rangeOf(textSpan) };
  }

  /** Asks the compiler, in terms of expanded text. */
  readonly ask: Ask = (method, params) =>
    this.#services.turns.take(() => {
      this.#checkCurrent();
      return this.#send(method, params);
    });

  /** Asks the compiler while it sees these expanded documents as the user wrote them. */
  asWritten<Result>(
    documents: readonly Document[],
    use: (ask: Ask) => Promise<Result>,
  ): Promise<Result> {
    const { turns, overlays } = this.#services;
    return turns.takeExclusive(async () => {
      this.#checkCurrent();
      const show = (form: "source" | "expanded"): void =>
        documents.forEach((each) => overlays.change(identityOf(each.fileName), each[form].content));
      show("source");
      try {
        return await use(this.#send);
      } finally {
        show("expanded");
      }
    });
  }

  /** Asks about the syntax of the user's text. A copy outside the project serves for that. */
  askSyntax<Result>(
    document: Document,
    method: string,
    paramsFor: (copy: { uri: string }) => object,
  ): Promise<Result | null> {
    const { turns, overlays } = this.#services;
    const language = languageOf(document.fileName);
    const uri = `${SCRATCH}.${language === "typescript" ? "ts" : "tsx"}`;
    return turns.take(() => {
      overlays.open(uri, uri, language, document.source.content);
      overlays.change(uri, document.source.content);
      const answer = this.#send<Result>(method, paramsFor({ uri }));
      // The copy shares a project with the files that have no tsconfig, which could import from it.
      overlays.change(uri, "");
      return answer;
    });
  }

  /** Lends the types of a document. Throws if the compiler's API fails. */
  async withTypes<Result>(
    document: Document,
    use: (types: FileTypes) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { turns, checker } = this.#services;
    const exclusiveCount = await turns.take(() => turns.exclusiveCount);
    this.#checkCurrent();
    const [outcome] = await Promise.allSettled([checker.read(document, use)]);
    this.#checkCurrent();
    if (turns.exclusiveCount !== exclusiveCount) throw new Outdated();
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }

  /** The same, for what an answer can do without. Gives nothing if the compiler's API fails. */
  async readTypes<Result>(
    document: Document,
    use: (types: HostChecker) => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await this.withTypes(document, ({ types }) => use(types));
    } catch (error) {
      if (error instanceof Outdated) throw error;
      const reason = (error as Error).stack;
      this.#services.log(`The types of ${document.fileName} could not be read: ${reason}`);
      return undefined;
    }
  }

  readonly #send: Ask = (method, params) => {
    const { compiler } = this.#services;
    if (params === undefined) return compiler.sendRequest(method, this.#token);
    return compiler.sendRequest(method, params, this.#token);
  };

  #checkCurrent(): void {
    if (this.#services.workspace.documents !== this.#open) throw new Outdated();
  }
}
