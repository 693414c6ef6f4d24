import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import type { Project } from "./project";

/** The language server of TypeScript 7, driven as an editor drives it. */
export async function startLanguageServer(project: Project) {
  const child = spawn("tsc", ["--lsp", "--stdio"], {
    cwd: project.directory,
    env: project.env,
    stdio: ["pipe", "pipe", "ignore"],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.onRequest(() => null);
  connection.listen();
  const uri = (file: string) => pathToFileURL(project.path(file)).href;
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: uri("."),
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});

  /** The position just after the first `needle`. */
  const after = (file: string, needle: string) => {
    const text = project.read(file);
    const lines = text.slice(0, text.indexOf(needle) + needle.length).split("\n");
    return {
      textDocument: { uri: uri(file) },
      position: { line: lines.length - 1, character: lines.at(-1)!.length },
    };
  };

  return {
    open: (file: string) =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: {
          uri: uri(file),
          languageId: "typescript",
          version: 1,
          text: project.read(file),
        },
      }),
    changedOnDisk: (...files: string[]) =>
      connection.sendNotification("workspace/didChangeWatchedFiles", {
        changes: files.map((file) => ({ uri: uri(file), type: 2 })),
      }),
    async errors(file: string) {
      const { items } = await connection.sendRequest<{
        items: { severity: number; message: string }[];
      }>("textDocument/diagnostic", { textDocument: { uri: uri(file) } });
      return items.filter(({ severity }) => severity === 1).map(({ message }) => message);
    },
    async completions(file: string, needle: string) {
      const { items } = await connection.sendRequest<{ items: { label: string }[] }>(
        "textDocument/completion",
        after(file, needle),
      );
      return items.map(({ label }) => label);
    },
    hover: async (file: string, needle: string) =>
      JSON.stringify(await connection.sendRequest("textDocument/hover", after(file, needle))),
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      child.stdin.end();
      await once(child, "exit");
      connection.dispose();
    },
  };
}
