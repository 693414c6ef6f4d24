import { resolve } from "node:path";
import { LAUNCHERS } from "./launchers.js";
import type { Reader, ScriptCommand, Setting, Step } from "./steps.js";
import { locate, type Located, splitCommands, type Word } from "./words.js";

const ASSIGNMENT = /^(\w+)=(.*)$/s;
/** The shell's words that a command may follow. */
const KEYWORD = /^(if|then|elif|else|fi|while|until|do|done|esac|[!{}])$/;
/** For a file with such a name, the package's name is taken as the command's. */
const ENTRY_FILE = /^(cli|bin|index|main|run)$/;
/** The flags with which a watcher is given a command to run. */
const TAKES_COMMAND = /^--on-?(first-?)?success$/i;

/** `tsc` for `./node_modules/.bin/tsc`, `node_modules/typescript/lib/tsc.js` and `tsc.cmd`. */
function programName(spelling: string): string {
  const path = spelling.replaceAll("\\", "/");
  const inPackage = /node_modules\/(?:@[^/]+\/)?([^/]+)\/(?:.*\/)?_?([^/]+)$/.exec(path);
  if (!inPackage) return path.replace(/(?<=.)@[^/]*$|\.(cmd|exe)$/, "");
  const name = inPackage[2]!.replace(/\.([cm]?js|cmd|exe)$/, "");
  return ENTRY_FILE.test(name) ? inPackage[1]! : name;
}

function withAssignments(setting: Setting, words: readonly Word[]): Setting {
  const pairs = words.flatMap(({ text }) => {
    const match = ASSIGNMENT.exec(text);
    return match ? [[match[1], match[2]]] : [];
  });
  return { ...setting, env: { ...setting.env, ...Object.fromEntries(pairs) } };
}

class ScriptReader implements Reader {
  constructor(readonly isScript: Reader["isScript"]) {}

  command(words: readonly Word[], outer: Setting): Step[] {
    const first = words.findIndex(({ text }) => !ASSIGNMENT.test(text) && !KEYWORD.test(text));
    const self = words[first];
    if (!self) return [];
    const args = words.slice(first + 1);
    const setting = withAssignments(outer, words.slice(0, first));
    const program = programName(self.text);
    const launched = LAUNCHERS.get(program)?.(args, setting, this, self);
    if (launched) return launched;
    const call: ScriptCommand = {
      ...setting,
      program,
      spelling: self.text,
      start: self.start,
      end: self.end,
      args: args.map(({ text }) => text),
      argRanges: args.map(({ start, end }) => ({ start, end })),
    };
    const callbacks = args.filter((_, index) => TAKES_COMMAND.test(args[index - 1]?.text ?? ""));
    return [call, ...callbacks.flatMap((word) => this.line(word, { ...outer, node: undefined }))];
  }

  line(word: Word | undefined, setting: Setting): Step[] {
    if (!word) return [];
    const steps = this.read(word, { ...setting, quoting: word.isQuoted ? "quoted" : "bare" });
    // Quotes cannot be added inside quotes.
    const isStuck = !word.isQuoted && setting.quoting !== "none";
    return isStuck ? steps.map((step) => ({ ...step, quoting: "stuck" })) : steps;
  }

  read(line: Located, initial: Setting): Step[] {
    const steps: Step[] = [];
    const outside: Setting[] = [];
    let setting = initial;
    for (const words of splitCommands(line)) {
      const [name, ...args] = words.filter(({ text }) => !KEYWORD.test(text));
      if (name?.text === "(") {
        outside.push(setting);
      } else if (name?.text === ")") {
        setting = outside.pop() ?? setting;
      } else if (name?.text === "cd" || name?.text === "pushd") {
        const folder = (args.at(-1)?.text ?? ".").replaceAll("\\", "/");
        const isBack = folder === "-";
        const directory = isBack ? initial.directory : resolve(setting.directory, folder);
        setting = { ...setting, directory };
      } else if (name?.text === "export" || name?.text === "set") {
        setting = withAssignments(setting, args);
      } else {
        steps.push(...this.command(words, setting));
      }
    }
    return steps;
  }
}

/** What a script runs, in order, seen through launchers such as `npx` and `concurrently`. */
export function parseScript(
  script: string,
  text: string,
  directory: string,
  isScript: Reader["isScript"],
): Step[] {
  const setting: Setting = { script, env: {}, directory, place: "here", quoting: "none" };
  return new ScriptReader(isScript).read(locate(text), setting);
}
