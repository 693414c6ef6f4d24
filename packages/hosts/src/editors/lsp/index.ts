// A language server that stands in front of the project's `tsc --lsp`, shows it the expanded text
// of each file, and maps positions both ways.
import { spawn } from "node:child_process";
import {
  ErrorCodes,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  type MessageConnection,
  MessageType,
  ResponseError,
} from "vscode-languageserver-protocol";
import { capabilitiesForCompiler, capabilitiesForEditor } from "./capabilities.js";
import { Checker } from "./checker.js";
import { connect, notify } from "./connection.js";
import { findCompiler } from "./installation.js";
import { fileNameOf, isOnDisk } from "./names.js";
import { Session } from "./session.js";

/** Exits once what has been written to the editor has left. */
function exit(code: number): void {
  process.stdout.write("", () => process.exit(code));
  setTimeout(() => process.exit(code), 1000);
}

function fail(editor: MessageConnection, reason: string): void {
  const message = `buildwright: ${reason}`;
  console.error(message);
  notify(editor, "window/showMessage", { type: MessageType.Error, message });
  // After the answers that the failure brings about.
  setImmediate(exit, 1);
}

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = [...(workspaceFolders ?? []).map(({ uri }) => uri), rootUri ?? ""];
  return [...uris.filter(isOnDisk).map(fileNameOf), process.cwd()];
}

async function start(
  editor: MessageConnection,
  params: InitializeParams,
  isShutDown: () => boolean,
): Promise<{ session: Session; result: InitializeResult }> {
  const installation = await findCompiler(foldersOf(params));
  const child = spawn(installation.executable, ["--lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    windowsHide: true,
  });
  const compiler = connect(child.stdout, child.stdin);
  const checker = new Checker(installation, compiler);
  process.on("exit", () => {
    child.kill("SIGKILL");
    checker.removeSocket();
  });
  const name = `The language server of TypeScript ${installation.version}`;
  child.on("error", ({ message }) => fail(editor, `${name} could not be started: ${message}`));
  child.on("exit", (code, signal) => {
    if (isShutDown()) return;
    const cause = signal ?? `exit code ${code}`;
    fail(editor, `${name} has stopped (${cause}). Restart the language server in your editor.`);
    // Rejects the requests that wait for it.
    compiler.dispose();
  });

  const capabilities = params.capabilities ?? {};
  const session = new Session(editor, compiler, checker, { ...params, capabilities });
  compiler.onRequest((method, request) => session.requestFromCompiler(method, request));
  compiler.onNotification((method, note) => session.notificationFromCompiler(method, note));
  compiler.onUnhandledProgress((progress) => notify(editor, "$/progress", progress));
  compiler.listen();
  const result = await compiler.sendRequest<InitializeResult>("initialize", {
    ...params,
    capabilities: capabilitiesForCompiler(capabilities),
  });
  const offered = capabilitiesForEditor(result.capabilities);
  return { session, result: { ...result, capabilities: offered } };
}

/** Serves an editor on standard input and output, and ends the process when that is over. */
export function serve(): void {
  const editor = connect(process.stdin, process.stdout);
  let session: Session | undefined;
  let isShutDown = false;

  editor.onRequest("initialize", async (params: InitializeParams) => {
    if (session) return new ResponseError(ErrorCodes.InvalidRequest, "Initialized already.");
    try {
      const started = await start(editor, params, () => isShutDown);
      session = started.session;
      return started.result;
    } catch (error) {
      const { message } = error as Error;
      fail(editor, message);
      return new ResponseError(LSPErrorCodes.RequestFailed, message, { retry: false });
    }
  });
  editor.onRequest((method, params, token) => {
    if (!session) return new ResponseError(ErrorCodes.ServerNotInitialized, "Not initialized.");
    if (method === "shutdown") isShutDown = true;
    return session.request(method, params, token);
  });
  editor.onNotification((method, params) => session?.notification(method, params));
  editor.onNotification("exit", () => exit(isShutDown ? 0 : 1));

  // Messages that came before the end, such as `shutdown`, are still being dispatched.
  editor.onClose(() => setTimeout(() => exit(isShutDown ? 0 : 1), 50));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  editor.listen();
}
