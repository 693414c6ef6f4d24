import type { Editor } from "../support/editor";
import { LanguageServer, STOCK } from "../support/language-server";
import { type Project, type Toolchain, TS59, TS6, TS7 } from "../support/project";
import { TsServer } from "../support/tsserver";

export interface Server {
  name: string;
  toolchain: Toolchain;
  /** The command that compiles a project with builders. */
  compiler: string[];
  start(project: Project): Promise<Editor>;
  /** A server without Buildwright, if a tsconfig without the entry does not make it one. */
  startStock?(project: Project): Promise<Editor>;
}

const TSSERVERS: Server[] = [TS6, TS59].map((toolchain) => ({
  name: `tsserver of ${toolchain.name}`,
  toolchain,
  compiler: ["tspc"],
  start: async (project) => new TsServer(project),
}));

export const SERVERS: Server[] = [
  {
    name: "buildwright lsp",
    toolchain: TS7,
    compiler: ["buildwright", "tsc"],
    start: (project) => LanguageServer.start(project),
    startStock: (project) => LanguageServer.start(project, STOCK),
  },
  ...TSSERVERS,
];
