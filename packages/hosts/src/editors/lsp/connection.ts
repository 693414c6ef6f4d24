import type { Readable, Writable } from "node:stream";
import {
  AbstractMessageWriter,
  createMessageConnection,
  type Message,
  type MessageConnection,
  type MessageWriter,
  StreamMessageReader,
} from "vscode-languageserver-protocol/node";

/**
 * Writes each message before it returns. The library's writer waits for the event loop, which would
 * leave the compiler idle while files are being expanded.
 */
class ImmediateWriter extends AbstractMessageWriter implements MessageWriter {
  readonly #stream: Writable;

  constructor(stream: Writable) {
    super();
    this.#stream = stream;
    // The other side is gone, which its exit or the end of its output tells as well.
    stream.on("error", () => {});
  }

  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    this.#stream.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    return Promise.resolve();
  }

  end(): void {
    this.#stream.end();
  }
}

export function connect(input: Readable, output: Writable): MessageConnection {
  return createMessageConnection(new StreamMessageReader(input), new ImmediateWriter(output));
}

/** Sends a notification, unless the other side is gone. */
export function notify(connection: MessageConnection, method: string, params?: unknown): void {
  try {
    void connection.sendNotification(method, ...(params === undefined ? [] : [params]));
  } catch {
    // The server is about to exit.
  }
}
