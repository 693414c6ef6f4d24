import { dirname } from "node:path";
import type { ExpandOptions, Facts } from "@buildwright/expander";
import { areCurrent, type Dependency, openFacts, type Unsaved } from "../facts/index.js";
import { joinEntry, projectCache, splitEntry } from "../project/cache.js";

/** A file as a host has it. */
export interface Source {
  readonly fileName: string;
  readonly text: string;
  readonly options: ExpandOptions;
  /** The tsconfig by which its imports are resolved. */
  readonly configPath: string | undefined;
  /** For a host that has other text for some files than the disk has. */
  readonly unsaved?: Unsaved | undefined;
  /**
   * When a new result is written to the disk; `now` unless given. `later` suits a server, whose
   * answers should go out first. `never` keeps the result in memory alone, which suits text that
   * is being typed and a host that caches its own output.
   */
  readonly save?: "now" | "later" | "never";
}

interface Entry<Result> {
  readonly result: Result | undefined;
  readonly dependencies: readonly Dependency[];
}

interface Format<Result> {
  serialize(result: Result): string;
  deserialize(text: string): Result;
}

type Make<Result> = (facts: Facts) => Result | undefined;

function makeEntry<Result>(source: Source, make: Make<Result>): Entry<Result> {
  const opened = openFacts(source.fileName, source.text, source.configPath, source.unsaved);
  const result = make(opened.facts);
  return { result, dependencies: opened.dependencies() };
}

const WRITE_DELAY_MS = 1000;
const delayedWrites: (() => void)[] = [];

/** One at a time, so that a server's requests get in between. */
function writeNext(): void {
  delayedWrites.shift()?.();
  if (delayedWrites.length > 0) setImmediate(writeNext);
}

function writeLater(write: () => void): void {
  if (delayedWrites.length === 0) setTimeout(writeNext, WRITE_DELAY_MS);
  delayedWrites.push(write);
}

/** Keeps the latest result of each file, in memory and in the project's cache folder. */
export class ResultCache<Result> {
  readonly #folderName: string;
  readonly #format: Format<Result>;
  readonly #memory = new Map<string, { readonly text: string; readonly entry: Entry<Result> }>();

  constructor(folderName: string, format: Format<Result>) {
    this.#folderName = folderName;
    this.#format = format;
  }

  get(source: Source, make: Make<Result>): Entry<Result> {
    const { fileName, text, options, configPath, unsaved, save = "now" } = source;
    // Tools that expand one file by different options must not push each other's entries out.
    const slot = JSON.stringify([fileName, configPath, options]);
    const known = this.#memory.get(slot);
    if (known?.text === text && areCurrent(known.entry.dependencies, unsaved)) return known.entry;

    const disk = projectCache(this.#folderName, options.projectDirectory ?? dirname(fileName));
    const stored = save === "never" ? undefined : disk.get(slot, text);
    const saved = stored === undefined ? undefined : this.#deserialize(stored);
    const isUsable = saved !== undefined && areCurrent(saved.dependencies, unsaved);
    const entry = isUsable ? saved : makeEntry(source, make);
    this.#memory.set(slot, { text, entry });
    if (isUsable) return entry;

    const write = (): void => disk.set(slot, text, this.#serialize(entry));
    if (save === "now") write();
    if (save === "later") writeLater(write);
    return entry;
  }

  entries(): Entry<Result>[] {
    return Array.from(this.#memory.values(), ({ entry }) => entry);
  }

  #serialize({ result, dependencies }: Entry<Result>): string {
    return joinEntry(dependencies, result === undefined ? "" : this.#format.serialize(result));
  }

  #deserialize(stored: string): Entry<Result> {
    const [dependencies, rest] = splitEntry<Dependency[]>(stored);
    return { dependencies, result: rest === "" ? undefined : this.#format.deserialize(rest) };
  }
}
