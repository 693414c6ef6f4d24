import { resolve } from "node:path";
import {
  displayPath,
  findConfig,
  isInside,
  loadConfig,
  nearestConfigPath,
  openWatcher,
  type ProjectConfig,
} from "@buildwright/hosts/project";
import { writeAll } from "../edit/write-all.js";
import { messageOf } from "../message.js";
import { type ExpandedFile, expandFile, reportProblems } from "./file.js";
import { findInputs, type Inputs } from "./inputs.js";
import { updateMirror } from "./mirror-folder.js";
import { type Mirror, planMirror } from "./mirror.js";

export interface ExpandFlags {
  readonly out?: string;
  readonly inPlace?: boolean;
  readonly force?: boolean;
  readonly watch?: boolean;
  readonly sourceMaps?: boolean;
  readonly mapAll?: boolean;
  readonly project?: string;
}

function configFinder({ project }: ExpandFlags): (path: string) => ProjectConfig | undefined {
  const config = project === undefined ? undefined : loadConfig(project);
  return (path) => config ?? findConfig(path);
}

function print(files: readonly ExpandedFile[], named: ReadonlySet<string>): void {
  const shown = files.filter(({ path, expansion }) => expansion || named.has(path));
  for (const { path, source, expansion } of shown) {
    if (!expansion) console.error(`${displayPath(path)} has no @Builder; it is shown as it is.`);
    const { text } = expansion ?? source;
    process.stdout.write(
      files.length === 1 ? text : `// ${displayPath(path)}\n${text.trimEnd()}\n\n`,
    );
  }
  if (shown.length === 0) console.error("None of the files has a @Builder.");
}

function replace(files: readonly ExpandedFile[]): void {
  const changed = files.flatMap(({ path, source, expansion }) =>
    expansion ? { path, bytes: source.encode(expansion.text) } : [],
  );
  writeAll(changed);
  for (const { path } of changed) console.log(`Expanded ${displayPath(path)}`);
  if (changed.length === 0) console.log("None of the files has a @Builder.");
}

function plan(inputs: Inputs, out: string, flags: ExpandFlags): Mirror {
  const mapped = flags.mapAll ? "all" : "expanded";
  return planMirror(inputs, {
    out,
    sourceMaps: flags.sourceMaps === false ? "none" : mapped,
    configOf: configFinder(flags),
  });
}

/** Gives whether the mirror was written, which it is not while a file has a mistake. */
function write(mirror: Mirror, out: string, { force = false }: ExpandFlags): boolean {
  if (!reportProblems(mirror.sources)) return false;
  const removed = updateMirror(out, mirror, force);
  const expanded = mirror.sources.filter(({ expansion }) => expansion).length;
  const counts = [`${expanded} expanded`, `${mirror.sources.length - expanded} copied unchanged`];
  if (removed > 0) counts.push(`${removed} removed`);
  console.log(`Wrote to ${displayPath(out)}: ${counts.join(", ")}.`);
  return true;
}

async function watch(args: readonly string[], out: string, flags: ExpandFlags): Promise<never> {
  // Wrong arguments end the command. Later mistakes are printed, and wait for the next change.
  const folders = [findInputs(args, out).root];
  const watcher = await openWatcher();
  const inputs = new Set<string>();
  const ignores = (path: string): boolean => isInside(out, path) && !isInside(out, folders[0]!);
  for (; ; await watcher.changes()) {
    const startedAt = Date.now();
    try {
      const found = findInputs(args, out);
      for (const path of found.files) inputs.add(path);
      const mirror = plan(found, out, flags);
      for (const path of mirror.filesRead) inputs.add(path);
      write(mirror, out, flags);
    } catch (error) {
      console.error(`buildwright: ${messageOf(error)}`);
      // The mistake may be in a tsconfig that has never been read.
      inputs.add(resolve(flags.project ?? nearestConfigPath(folders[0]!) ?? "tsconfig.json"));
    }
    await watcher.follow({ inputs, folders, ignores }, startedAt);
    console.log("Watching for file changes.");
  }
}

/** Gives the exit code. Nothing is printed or written unless every file is free of mistakes. */
export async function runExpand(args: readonly string[], flags: ExpandFlags): Promise<number> {
  if (flags.out !== undefined) {
    const out = resolve(flags.out);
    if (flags.watch) return watch(args, out, flags);
    return write(plan(findInputs(args, out), out, flags), out, flags) ? 0 : 1;
  }
  if (flags.watch) throw new Error("--watch keeps a mirror up to date, so it needs --out.");
  const inputs = findInputs(args, undefined);
  const configOf = configFinder(flags);
  const files = inputs.files.map((path) => expandFile(path, configOf(path)));
  if (!reportProblems(files)) return 1;
  if (flags.inPlace) replace(files);
  else print(files, inputs.named);
  return 0;
}
