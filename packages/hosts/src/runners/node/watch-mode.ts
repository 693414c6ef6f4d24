// `node --watch` restarts for the files that a program reports having loaded. An imported type is
// never loaded, so it is reported here.
import { dirname } from "node:path";
import {
  isMainThread,
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
} from "node:worker_threads";
import type { Dependency } from "../../shared/expansions/index.js";
import { isInstalled, pathsToWatch } from "../../shared/expansions/watching.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";
import { isDirectory } from "../../shared/project/disk.js";
import { ancestors } from "../../shared/project/paths.js";

const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);

/** One path to a message, as Node drops the rest of a message after a path that is missing. */
function tellNode(path: string): void {
  process.send?.({ "watch:require": [path] });
}

let report = tellNode;

/** A port for the hooks' own thread, which cannot reach the watching process itself. */
export function openReportingPort(): MessagePort | undefined {
  if (!isWatched || !isMainThread) return undefined;
  const { port1: ours, port2: theirs } = new MessageChannel();
  ours.on("message", tellNode).unref();
  // A mistake in a file ends the program before the messages about that file arrive.
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(ours));) tellNode(next.message);
  });
  return theirs;
}

export function reportThrough(port: MessagePort): void {
  report = (path) => port.postMessage(path);
}

export function reportToNode(dependencies: readonly Dependency[], awaitsMending: boolean): void {
  if (!isWatched) return;
  for (const { path, kind } of pathsToWatch(dependencies, awaitsMending)) {
    if (kind === "file" || awaitsMending) report(path);
    // On Linux, Node sees a new file only by watching its folder.
    const mayMend = kind !== "file" && awaitsMending && isSourcePath(path);
    if (mayMend) report(ancestors(dirname(path)).find(isDirectory)!);
  }
}

/** False of `node_modules` and `package.json`, which are looked for in every folder up to the root. */
function isSourcePath(path: string): boolean {
  return !/[\\/](?:node_modules(?:[\\/]|$)|package\.json$)/.test(path);
}

/** `tsx watch` follows the files that tsx has compiled, so it must be shown these. */
export function sourcesForTsx(dependencies: readonly Dependency[]): string[] {
  return dependencies
    .filter(({ kind, path }) => kind === "file" && TYPESCRIPT_FILE.test(path) && !isInstalled(path))
    .map(({ path }) => path);
}
