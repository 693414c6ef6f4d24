import type { Editor } from "../support/editor";
import { LanguageServer, STOCK } from "../support/language-server";
import { PLUGIN, type Project, type Toolchain, TS59, TS6, TS7 } from "../support/project";
import { TsServer } from "../support/tsserver";

export interface Server {
  name: string;
  toolchain: Toolchain;
  /** The command that compiles a project with builders. */
  compiler: string[];
  /** Buildwright's entry in the tsconfig. */
  entry: object;
  start(project: Project): Promise<Editor>;
  /** A server without Buildwright, if a tsconfig without the entry does not make it one. */
  startStock?(project: Project): Promise<Editor>;
}

/** The oldest TypeScript that the plugin is for. */
export const TS54: Toolchain = {
  name: "ts54-editor",
  packages: ["typescript@5.4.5", "ts-patch@3.3.0"],
};

/** The tsserver of 5.4 loads a plugin only by the bare name of its package. */
export const entryFor = (toolchain: Toolchain) =>
  toolchain === TS54 ? { ...PLUGIN, name: "buildwright" } : PLUGIN;

const TSSERVERS: Server[] = [TS6, TS59, TS54].map((toolchain) => ({
  name: `tsserver of ${toolchain.name}`,
  toolchain,
  compiler: ["tspc"],
  entry: entryFor(toolchain),
  start: async (project) => new TsServer(project),
}));

export const SERVERS: Server[] = [
  {
    name: "buildwright lsp",
    toolchain: TS7,
    compiler: ["buildwright", "tsc"],
    entry: PLUGIN,
    start: (project) => LanguageServer.start(project),
    startStock: (project) => LanguageServer.start(project, STOCK),
  },
  ...TSSERVERS,
];

/** One of each kind, for tests that build projects. */
export const LATEST_SERVERS = SERVERS.slice(0, 2);
