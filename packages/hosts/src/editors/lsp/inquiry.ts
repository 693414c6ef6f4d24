import type { HostChecker } from "@buildwright/expander";
import type {
  CancellationToken,
  Location,
  MessageConnection,
} from "vscode-languageserver-protocol";
import type { Expanded, Place } from "../shared/places.js";
import type { Checker } from "./checker.js";
import { Document } from "./document.js";
import { fileNameOf, identityOf, isOnDisk, languageOf, uriOf } from "./names.js";
import type { Overlays } from "./overlays.js";
import type { Projects } from "./projects.js";
import type { Turns } from "./turns.js";
import { readIfThere, type Workspace } from "./workspace.js";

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
}

export type Ask = <Result>(method: string, params: object | undefined) => Promise<Result | null>;

/** Answers one kind of request. Its parameters and its result are in terms of the user's text. */
export type Handler<Params = never> = (
  inquiry: Inquiry,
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
export class Inquiry implements Expanded {
  readonly scripts: Expanded["scripts"];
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

  /** A location of the compiler's, in offsets of its text. */
  placeOf({ uri, range }: Location): Place | undefined {
    const document = this.documentAt(uri);
    return document && { fileName: document.fileName, textSpan: document.expanded.spanOf(range) };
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

  /** Asks the compiler while it is shown other texts for some documents. */
  withTexts<Result>(
    texts: ReadonlyMap<Document, string>,
    use: (ask: Ask) => Promise<Result>,
  ): Promise<Result> {
    const { turns, overlays } = this.#services;
    return turns.takeExclusive(async () => {
      this.#checkCurrent();
      for (const [{ uri, fileName, expanded }, text] of texts) {
        overlays.open(identityOf(fileName), uri, languageOf(fileName), expanded.content);
        overlays.change(identityOf(fileName), text);
      }
      try {
        return await use(this.#send);
      } finally {
        for (const { fileName, expanded } of texts.keys()) {
          const identity = identityOf(fileName);
          if (this.#open.has(identity)) overlays.change(identity, expanded.content);
          else overlays.close(identity);
        }
      }
    });
  }

  /** Asks the compiler while it sees these documents as the user wrote them, for its edits. */
  asWritten<Result>(
    documents: readonly Document[],
    use: (ask: Ask) => Promise<Result>,
  ): Promise<Result> {
    return this.withTexts(new Map(documents.map((each) => [each, each.source.content])), use);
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
      return this.#send<Result>(method, paramsFor({ uri }));
    });
  }

  /** Gives nothing if the compiler's API fails: what it adds to an answer can be done without. */
  async readTypes<Result>(
    document: Document,
    use: (types: HostChecker) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { turns, checker, log } = this.#services;
    const exclusiveCount = await turns.take(() => turns.exclusiveCount);
    this.#checkCurrent();
    let failure: Error | undefined;
    const result = await checker.read(document, use).catch((error: Error) => {
      failure = error;
      return undefined;
    });
    this.#checkCurrent();
    if (turns.exclusiveCount !== exclusiveCount) throw new Outdated();
    if (failure) log(`The types of ${document.fileName} could not be read: ${failure.stack}`);
    return result;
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
