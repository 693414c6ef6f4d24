import { readFileSync } from "node:fs";
import { relative } from "node:path";
import type { Project } from "./project";

/** One-based, with the column in UTF-16 code units. */
export interface Point {
  line: number;
  offset: number;
}

export interface Extent {
  start: Point;
  end: Point;
}

export interface Edit extends Extent {
  newText: string;
}

export interface Problem extends Extent {
  /** The text that it underlines. */
  on: string;
  code: number | string;
  text: string;
  severity: "error" | "warning" | "hint";
  /** As `show` gives them. */
  related: string[];
}

export interface Completion {
  name: string;
  sortText: string;
  /** The module that it would import. */
  source?: string;
}

export interface QuickFix {
  title: string;
  apply(): void;
}

/** As an editor does: by the byte-order mark, which is dropped. */
function decode(bytes: Buffer) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[`${bytes[0]},${bytes[1]}`];
  return new TextDecoder(encoding).decode(bytes);
}

/**
 * An editor's buffers, and what a user can ask of any server. Files are named relative to the
 * project. A place is a piece of the file's text with `|` at the caret, or else at its start.
 */
export abstract class Editor {
  protected readonly project: Project;
  protected readonly buffers = new Map<string, string>();

  constructor(project: Project) {
    this.project = project;
  }

  protected abstract opened(file: string, text: string, wasOpen: boolean): void;
  protected abstract changed(file: string, edit: Edit): void;
  protected abstract closed(file: string): void;

  abstract close(): Promise<void>;
  /** Tells the server of files that were written or removed. */
  abstract changedOnDisk(...files: string[]): void;
  /** Passes on what the editor's file watcher has seen, to a server that has none of its own. */
  abstract watcherSaw(event: "created" | "changed", file: string): void;
  abstract problems(file: string): Promise<Problem[]>;
  abstract fixesFor(file: string, problem: Problem): Promise<QuickFix[]>;
  /** Adds every missing import at once. */
  abstract importAll(file: string): Promise<void>;
  /** `replaces` is the text that an item would take the place of. */
  abstract complete(
    file: string,
    place: string,
  ): Promise<{ items: Completion[]; replaces?: string }>;
  /** Applies the edits that come with an item, other than its own text. */
  abstract accept(file: string, place: string, name: string): Promise<void>;
  abstract hover(
    file: string,
    place: string,
  ): Promise<{ on: string; signature: string; documentation: string }>;
  /** The names of the parameters. */
  abstract signature(file: string, place: string): Promise<string[] | undefined>;
  /** Each overload, as the editor lists it. */
  abstract signatures(file: string, place: string): Promise<string[]>;
  /** The type and the comment that are shown beside one completion. */
  abstract details(file: string, place: string, name: string): Promise<string>;
  /** The text that "Show generated code" puts before the user. Nothing where it is not offered. */
  abstract generatedCode(file: string, place: string): Promise<string | undefined>;
  abstract inlayHints(file: string): Promise<Point[]>;
  /** The words that get a semantic colour. */
  abstract colours(file: string): Promise<string[]>;
  /** These five give places as `show` does. */
  abstract definitions(file: string, place: string): Promise<string[]>;
  abstract references(file: string, place: string): Promise<string[]>;
  abstract highlights(file: string, place: string): Promise<string[]>;
  abstract symbols(file: string, query: string): Promise<string[]>;
  abstract callers(file: string, place: string): Promise<string[]>;
  /** Rejects with the server's reason if it refuses. */
  abstract rename(file: string, place: string, name: string): Promise<void>;
  /** The outline, the folding ranges and the selection ranges at the place, as they are sent. */
  abstract structure(file: string, place: string): Promise<unknown[]>;
  abstract format(file: string): Promise<void>;
  abstract organizeImports(file: string): Promise<void>;
  /** Applies the edits that go with moving a file. */
  abstract prepareMove(from: string, to: string): Promise<void>;

  async errors(file: string) {
    return (await this.problems(file)).filter(({ severity }) => severity === "error");
  }

  /** The quick fixes for the file's first error, or else its first warning. */
  async fixes(file: string) {
    const problems = await this.problems(file);
    const [first] = ["error", "warning"].flatMap((wanted) =>
      problems.filter(({ severity }) => severity === wanted),
    );
    return first ? this.fixesFor(file, first) : [];
  }

  /** The names, in the order in which an editor lists them. */
  async completions(file: string, place: string) {
    const { items } = await this.complete(file, place);
    const key = ({ sortText, name }: Completion) => `${sortText}\0${name}`;
    return items.sort((a, b) => (key(a) < key(b) ? -1 : 1)).map(({ name }) => name);
  }

  /** The file's buffer, or else what is on disk. */
  text(file: string) {
    return this.buffers.get(file) ?? decode(readFileSync(this.project.path(file)));
  }

  /** Opens a file, or replaces its buffer, without saving. */
  open(file: string, text = this.text(file)) {
    const wasOpen = this.buffers.has(file);
    this.buffers.set(file, text);
    this.opened(file, text, wasOpen);
  }

  /** Writes every buffer to the disk, and gives the names of the files. */
  saveAll() {
    this.project.write(Object.fromEntries(this.buffers));
    return [...this.buffers.keys()];
  }

  /** Closes buffers without saving: these, or else all. */
  discard(...files: string[]) {
    for (const file of files.length > 0 ? files : [...this.buffers.keys()]) {
      this.buffers.delete(file);
      this.closed(file);
    }
  }

  /** Types over the first occurrence of a text, without saving. */
  replace(file: string, old: string, newText: string) {
    this.edit(file, [{ ...this.extentOf(file, old), newText }]);
  }

  /** Applies edits to one version of a file. Insertions at one point keep their order. */
  edit(file: string, edits: readonly Edit[]) {
    if (!this.buffers.has(file)) this.open(file, this.project.exists(file) ? undefined : "");
    const startOf = ({ start }: Edit) => this.#offset(file, start);
    for (const edit of [...edits].sort((a, b) => startOf(a) - startOf(b)).reverse()) {
      const text = this.text(file);
      const before = text.slice(0, startOf(edit));
      this.buffers.set(file, before + edit.newText + text.slice(this.#offset(file, edit.end)));
      this.changed(file, edit);
    }
  }

  name(path: string) {
    return relative(this.project.directory, path).replaceAll("\\", "/");
  }

  slice(file: string, { start, end }: Extent) {
    return this.text(file).slice(this.#offset(file, start), this.#offset(file, end));
  }

  /** A stretch of a file as `src/a.ts:3 text`. */
  show(file: string, extent: Extent) {
    return `${file}:${extent.start.line} ${this.slice(file, extent)}`;
  }

  pointOf(file: string, place: string): Point {
    const text = place.replace("|", "");
    const index = this.text(file).indexOf(text);
    if (index < 0) throw new Error(`${file} does not hold ${JSON.stringify(text)}`);
    return this.#locate(file, index + Math.max(0, place.indexOf("|")));
  }

  extentOf(file: string, text: string): Extent {
    const start = this.pointOf(file, `|${text}`);
    return { start, end: this.#locate(file, this.#offset(file, start) + text.length) };
  }

  protected whole(file: string): Extent {
    return { start: { line: 1, offset: 1 }, end: this.#locate(file, this.text(file).length) };
  }

  #locate(file: string, offset: number): Point {
    const lines = this.text(file).slice(0, offset).split("\n");
    return { line: lines.length, offset: lines.at(-1)!.length + 1 };
  }

  /** tsserver puts a new file's edits at line 0. */
  #offset(file: string, { line, offset }: Point) {
    if (line === 0) return 0;
    const before = this.text(file).split("\n", line - 1);
    return before.reduce((sum, text) => sum + text.length + 1, offset - 1);
  }
}
