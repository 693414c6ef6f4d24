import { rmSync } from "node:fs";
import type { HostChecker } from "@buildwright/expander";
import type { MessageConnection } from "vscode-languageserver-protocol";
import { type NativeProject, nativeTypes } from "../../shared/whole-program/native-types.js";
import type { NativeCompiler } from "./installation.js";
import { isOnDisk } from "./names.js";
import type { Document } from "./document.js";

/** The name of a declaration, which ends at this offset of the compiler's text. */
export interface DeclaredName {
  readonly fileName: string;
  readonly end: number;
  readonly text: string;
}

/** The types in one file. */
export interface FileTypes {
  readonly types: HostChecker;
  /** The declarations of a type's properties: of all, or of the one with this name. */
  declarationsIn(type: unknown, name?: string): Promise<DeclaredName[]>;
}

interface Declaration {
  readonly name?: { readonly end: number; readonly text?: string };
  getSourceFile(): { readonly fileName: string };
}

function typesIn(project: NativeProject, file: string): FileTypes {
  const { checker } = project;
  type Type = Parameters<typeof checker.getApparentType>[0];
  async function declarationsIn(type: Type, wanted?: string): Promise<DeclaredName[]> {
    const properties = await checker.getPropertiesOfType(
      (await checker.getApparentType(type)) ?? type,
    );
    const handles = properties
      .filter(({ name }) => wanted === undefined || name === wanted)
      .flatMap(({ declarations }) => declarations);
    const names: DeclaredName[] = [];
    // One by one, so that each file is fetched once.
    for (const handle of handles) {
      const declaration = (await handle.resolve()) as Declaration | undefined;
      const { end = 0, text } = declaration?.name ?? {};
      if (text) names.push({ fileName: declaration!.getSourceFile().fileName, end, text });
    }
    return names;
  }
  return { types: nativeTypes(project, file), declarationsIn };
}

interface Snapshot {
  getDefaultProjectForFile(file: Identifier): Promise<NativeProject | undefined>;
  dispose(): Promise<void>;
}

type Identifier = string | { uri: string };

/** The part of the compiler's asynchronous API that is used here. */
interface Api {
  getCurrentLanguageServerSnapshot?(): Promise<Snapshot>;
  /** TypeScript 7.0 has this in its place. */
  updateSnapshot(): Promise<Snapshot>;
  clearSourceFileCache(): void;
}

interface ApiModule {
  API: { fromLSPConnection(options: { pipe: string }): Promise<Api> };
}

function currentSnapshot(api: Api): Promise<Snapshot> {
  if (api.getCurrentLanguageServerSnapshot) return api.getCurrentLanguageServerSnapshot();
  // TypeScript 7.0 would go on to use the syntax trees from before the user's edits.
  api.clearSourceFileCache();
  return api.updateSnapshot();
}

/** The types of the compiler's programs, of which the protocol tells too little. */
export class Checker {
  readonly #installation: NativeCompiler;
  readonly #compiler: MessageConnection;
  #api: Promise<Api> | undefined;
  #socket: string | undefined;

  constructor(installation: NativeCompiler, compiler: MessageConnection) {
    this.#installation = installation;
    this.#compiler = compiler;
  }

  /** Lends the types of a file as the compiler has it now. */
  async read<Result>(
    { uri, fileName }: Document,
    use: (types: FileTypes) => Promise<Result>,
  ): Promise<Result | undefined> {
    const api = await this.#connected();
    const snapshot = await currentSnapshot(api);
    try {
      const file = isOnDisk(uri) ? fileName : { uri };
      const project = await snapshot.getDefaultProjectForFile(file);
      return project && (await use(typesIn(project, file as string)));
    } finally {
      snapshot.dispose().catch(() => {});
    }
  }

  /** A compiler that is killed would leave the socket's file behind. Windows has no such file. */
  removeSocket(): void {
    if (this.#socket && process.platform !== "win32") rmSync(this.#socket, { force: true });
  }

  #connected(): Promise<Api> {
    return (this.#api ??= this.#connect());
  }

  async #connect(): Promise<Api> {
    const entry = this.#installation.version.startsWith("7.0.") ? "unstable/async" : "async";
    const { API } = await this.#installation.load<ApiModule>(entry);
    const { pipe } = await this.#compiler.sendRequest<{ pipe: string }>(
      "custom/initializeAPISession",
      {},
    );
    this.#socket = pipe;
    try {
      return await API.fromLSPConnection({ pipe });
    } finally {
      this.removeSocket();
    }
  }
}
