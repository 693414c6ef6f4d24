import type { Range } from "../../edit/list.js";
import type { Word } from "./words.js";

/** Where and how a command runs, as the words before it have arranged. */
export interface Setting {
  /** The name of the script that holds it. */
  readonly script: string;
  /** The variables that the script sets for it. */
  readonly env: Readonly<Record<string, string>>;
  /** The folder that it runs in. */
  readonly directory: string;
  /** `members` runs in other packages of the monorepo; `download` is not the project's own copy. */
  readonly place: "here" | "members" | "download";
  /**
   * How the command is quoted when it is an argument of another: `quoted` in `concurrently "tsc"`,
   * `bare` in `concurrently tsc`, and `stuck` in `concurrently "nodemon --exec tsc"`, where no
   * quotes can be added.
   */
  readonly quoting: "none" | "quoted" | "bare" | "stuck";
  /** Set when `node` is given the program's file. */
  readonly node?: { readonly start: number; readonly hasFlags: boolean } | undefined;
}

/** One program that a package.json script runs. The range is that of the program's name. */
export interface ScriptCommand extends Setting, Range {
  readonly program: string;
  /** The program as the script spells it. */
  readonly spelling: string;
  /** Without their quotes. */
  readonly args: readonly string[];
  readonly argRanges: readonly Range[];
}

/** A script that runs other scripts. */
export interface ScriptReference extends Setting {
  /** A name, in which `*` stands for any text. */
  readonly runs: string;
}

export type Step = ScriptCommand | ScriptReference;

export const isCommand = (step: Step): step is ScriptCommand => "program" in step;

/** What a launcher needs in order to say what it launches. */
export interface Reader {
  /** Whether the name is that of a script where the setting leads. */
  isScript(name: string, setting: Setting): boolean;
  /** Reads words as a command. */
  command(words: readonly Word[], setting: Setting): Step[];
  /** Reads one word as a line of its own. */
  line(word: Word | undefined, setting: Setting): Step[];
}

/** A program that runs others. Gives nothing for a call that launches none, as `node app.js`. */
export type Launcher = (
  args: readonly Word[],
  setting: Setting,
  reader: Reader,
  self: Word,
) => Step[] | undefined;
