import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from "node:worker_threads";
import type { ExpandOptions } from "@buildwright/expander";
import { isTypeScriptSource } from "../../../common/source-names.js";
import type { Project } from "../projects.js";
import type { Channel, Reply, Request } from "./protocol.js";

/** A thread that waits cannot see the worker end, so silence for this long counts as that. */
const PATIENCE_MS = 3000;

/**
 * Expands on another thread, for a first build. Starting the compiler and answering its reads keep
 * only one core busy, so the expansions cost little more than reading them from the cache would.
 */
export class ExpanderAhead {
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #count = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  readonly #replies = new Map<string, Reply>();
  #isSilent = false;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    const workerData: Channel = { port: port2, replies: this.#count };
    this.#port = port1;
    this.#worker = new Worker(join(__dirname, "tsc-worker.cjs"), {
      workerData,
      transferList: [port2],
    });
    // The build does without it.
    this.#worker.on("error", () => {});
  }

  begin(projects: readonly Project[]): void {
    for (const { files, expandOptions } of projects.toReversed()) {
      const paths = [...files].filter(isTypeScriptSource);
      this.#ask({ paths, options: expandOptions, isUrgent: false });
    }
  }

  /** Waits for the file's cache entry. Gives nothing if the worker has none for just this input. */
  entryFor(path: string, source: string, options: ExpandOptions): string | undefined {
    this.#collect();
    if (!this.#replies.has(path)) this.#ask({ paths: [path], options, isUrgent: true });
    while (!this.#replies.has(path) && !this.#isSilent) {
      const seen = Atomics.load(this.#count, 0);
      if (this.#collect()) continue;
      this.#isSilent = Atomics.wait(this.#count, 0, seen, PATIENCE_MS) === "timed-out";
    }
    const expanded = this.#replies.get(path)?.expanded;
    const isSame = expanded?.source === source && isDeepStrictEqual(expanded.options, options);
    return isSame ? expanded.entry : undefined;
  }

  stop(): void {
    void this.#worker.terminate();
  }

  #ask(request: Request): void {
    this.#port.postMessage(request);
  }

  /** Gives whether there were any replies. */
  #collect(): boolean {
    const before = this.#replies.size;
    for (let next; (next = receiveMessageOnPort(this.#port));) {
      const reply = next.message as Reply;
      this.#replies.set(reply.path, reply);
    }
    return this.#replies.size > before;
  }
}
