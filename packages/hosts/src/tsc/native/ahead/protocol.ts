import type { MessagePort } from "node:worker_threads";
import type { ExpandOptions } from "@buildwright/expander";

/** What the worker is started with. */
export interface Channel {
  readonly port: MessagePort;
  /** Counts the replies, so that the main thread can sleep until there is one more. */
  readonly replies: Int32Array;
}

/** Files to expand, before any that were asked for earlier. */
export interface Request {
  readonly paths: readonly string[];
  readonly options: ExpandOptions;
  /** Whether the compiler is waiting, so that even a file without builders needs a reply. */
  readonly isUrgent: boolean;
}

/** A cache entry, and what it was made from. */
export interface Expanded {
  readonly source: string;
  readonly options: ExpandOptions;
  readonly entry: string;
}

export interface Reply {
  readonly path: string;
  /** Absent where the worker has no expansion to offer. */
  readonly expanded: Expanded | undefined;
}
