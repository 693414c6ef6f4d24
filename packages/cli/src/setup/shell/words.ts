import type { Range } from "../../edit/list.js";

/** Text with, for each character, its range in the script before any quotes were removed. */
export interface Located {
  readonly text: string;
  readonly places: readonly Range[];
}

/** Its text is what the program receives; its range includes its quotes. */
export interface Word extends Located, Range {
  readonly isQuoted: boolean;
}

const DOUBLE_QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const SINGLE_QUOTED = String.raw`'[^']*'`;
const SUBSTITUTION = String.raw`\$\((?:[^()]|\([^()]*\))*\)|\x60[^\x60]*\x60`;
/** Before any other character, a backslash is part of a Windows path. */
const ESCAPE = String.raw`\\["'\\ $\x60;&|()]`;
const PART = `${DOUBLE_QUOTED}|${SINGLE_QUOTED}|${SUBSTITUTION}|${ESCAPE}|[^\\s&|;()<>]`;
const TOKENS = new RegExp(
  [
    String.raw`(?<skipped>#.*|\\\r?\n|(?:\d?[<>]+&?|&>+)\s*(?:${PART})*)`,
    String.raw`(?<operator>&&|\|\||[&|;()\n])`,
    `(?:${PART})+`,
  ].join("|"),
  "g",
);

export function locate(text: string): Located {
  const places = Array.from({ length: text.length }, (_, start) => ({ start, end: start + 1 }));
  return { text, places };
}

export function slice({ text, places }: Located, start: number, end?: number): Located {
  return { text: text.slice(start, end), places: places.slice(start, end) };
}

function readWord(raw: Located): Word {
  let text = "";
  const places: Range[] = [];
  let quote: string | undefined;
  for (let index = 0; index < raw.text.length; index++) {
    const character = raw.text[index]!;
    if (character === quote) {
      quote = undefined;
    } else if (!quote && /["']/.test(character)) {
      quote = character;
    } else {
      const { start } = raw.places[index]!;
      const escapable = quote ? /["\\$`]/ : /["'\\ $`;&|()]/;
      const escapes = character === "\\" && quote !== "'";
      if (escapes && escapable.test(raw.text[index + 1] ?? "")) index++;
      text += raw.text[index];
      places.push({ start, end: raw.places[index]!.end });
    }
  }
  const range = { start: raw.places[0]!.start, end: raw.places.at(-1)!.end };
  return { text, places, ...range, isQuoted: /["']/.test(raw.text) };
}

/** The commands inside `$(...)` and backticks. */
function substitutions(raw: Located): Word[][] {
  const pattern = new RegExp(`^${SINGLE_QUOTED}|${ESCAPE}|(${SUBSTITUTION})`, "g");
  return [...raw.text.matchAll(pattern)].flatMap(({ 1: found, index }) => {
    if (!found) return [];
    const opening = found.startsWith("$") ? 2 : 1;
    const inner = slice(raw, index + opening, index + found.length - 1);
    return [["("], ...splitCommands(inner), [")"]].map((words) => words.map(asWord));
  });
}

const asWord = (word: Word | string): Word =>
  typeof word === "string" ? { text: word, places: [], start: 0, end: 0, isQuoted: false } : word;

/**
 * The simple commands of a line for sh or cmd.exe, in order, without redirections and comments.
 * A parenthesis is a command of its own, since it limits the reach of `cd`.
 */
export function splitCommands(line: Located): Word[][] {
  const commands: Word[][] = [];
  let words: Word[] = [];
  for (const { 0: token, index, groups } of line.text.matchAll(TOKENS)) {
    if (groups!.skipped) continue;
    if (groups!.operator) {
      commands.push(words);
      words = [];
      if (/[()]/.test(token)) commands.push([asWord(token)]);
    } else {
      const raw = slice(line, index, index + token.length);
      commands.push(...substitutions(raw));
      words.push(readWord(raw));
    }
  }
  return [...commands, words].filter((command) => command.length > 0);
}

/** The operators of a line that stand outside quotes, with `#` for a comment. */
export function operatorsIn(line: string): string[] {
  return [...line.matchAll(TOKENS)].flatMap(({ groups }) =>
    groups!.skipped?.startsWith("#") ? "#" : (groups!.operator ?? []),
  );
}
