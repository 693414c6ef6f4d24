// Expands files and fills the cache, while the main thread starts the compiler and serves its
// reads.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { expand, type ExpandOptions, mayUseBuilder } from "@buildwright/expander";
import { readSource } from "../../../common/source-text.js";
import { serialize } from "../../../common/stored-expansion.js";
import { ExpansionCache } from "../expansion-cache.js";
import type { Channel, Expanded, Reply, Request } from "./protocol.js";

/** Has the expander loaded and compiled by the time that the project's files are known. */
const SAMPLE = `import { Builder } from "buildwright";
@Builder export class Sample { name!: string; size?: number; count = 1; }`;

interface Job extends Omit<Request, "paths"> {
  readonly path: string;
}

const { port, replies } = workerData as Channel;
const cache = new ExpansionCache();
const stack: Job[] = [];
const answered = new Set<string>();

function send(reply: Reply): void {
  answered.add(reply.path);
  port.postMessage(reply);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

function expandFile(path: string, options: ExpandOptions): Expanded | undefined {
  try {
    const source = readSource(path);
    if (!mayUseBuilder(source, options) || cache.get(path, source, options)) return undefined;
    const expansion = expand(path, source, options);
    return expansion && { source, options, entry: serialize(expansion) };
  } catch {
    // The main thread fails the same way, and reports it.
    return undefined;
  }
}

function run({ path, options, isUrgent }: Job): void {
  if (answered.has(path)) return;
  const expanded = expandFile(path, options);
  if (expanded) cache.set(path, expanded.source, options, expanded.entry);
  if (expanded || isUrgent) send({ path, expanded });
}

function accept({ paths, ...rest }: Request): void {
  for (const path of paths.toReversed()) stack.push({ path, ...rest });
}

function nextJob(): Job | undefined {
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
    accept(next.message as Request);
  }
  return stack.pop();
}

expand("sample.ts", SAMPLE);
port.on("message", (request: Request) => {
  accept(request);
  for (let job = nextJob(); job; job = nextJob()) run(job);
});
