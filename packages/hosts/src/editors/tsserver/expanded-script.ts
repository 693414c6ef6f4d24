import type { Expansion } from "@buildwright/expander";
import type * as ts from "typescript";
import { Script } from "../shared/script.js";
import type { ExpandedFile } from "../../shared/whole-program/diagnostics.js";
import type { TypeScript } from "../../shared/whole-program/typescript.js";

/** The one stretch in which two texts differ. */
function changeBetween(before: string, after: string): ts.TextChangeRange {
  const shorter = Math.min(before.length, after.length);
  const fromEnd = (text: string, back: number): number => text.charCodeAt(text.length - 1 - back);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let tail = 0;
  while (start + tail < shorter && fromEnd(before, tail) === fromEnd(after, tail)) tail++;
  return {
    span: { start, length: before.length - start - tail },
    newLength: after.length - start - tail,
  };
}

/** A script as tsserver holds it: the snapshot of its expanded text. */
export class ExpandedScript extends Script implements ts.IScriptSnapshot, ExpandedFile {
  readonly #ts: TypeScript;
  #source: ts.SourceFile | undefined;

  constructor(
    ts: TypeScript,
    fileName: string,
    sourceText: string,
    expansion: Expansion,
    /** Equal for the scripts that one set of options made. */
    readonly settingsKey: string,
  ) {
    super(fileName, sourceText, expansion);
    this.#ts = ts;
  }

  /** The script that a file of a program was parsed from, if it is an expanded one. */
  static of(file: object | undefined): ExpandedScript | undefined {
    const snapshot = (file as { scriptSnapshot?: unknown } | undefined)?.scriptSnapshot;
    // Not `instanceof`: projects share files, and each may load its own copy of the plugin.
    const isExpanded = snapshot && typeof snapshot === "object" && "expansion" in snapshot;
    return isExpanded ? (snapshot as ExpandedScript) : undefined;
  }

  get source(): ts.SourceFile {
    const { createSourceFile, ScriptTarget } = this.#ts;
    this.#source ??= createSourceFile(this.fileName, this.sourceText, ScriptTarget.Latest);
    return this.#source;
  }

  getText(start: number, end: number): string {
    return this.expansion.text.slice(start, end);
  }

  getLength(): number {
    return this.expansion.text.length;
  }

  /**
   * Lets the parser reuse the old tree. That destroys it, so not one that a project with other
   * options may still hold.
   */
  getChangeRange(old: ts.IScriptSnapshot): ts.TextChangeRange | undefined {
    if (!(old instanceof ExpandedScript) || old.settingsKey !== this.settingsKey) return undefined;
    return changeBetween(old.expansion.text, this.expansion.text);
  }
}
