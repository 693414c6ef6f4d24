import { slice, type Word } from "./words.js";

export interface Options {
  /** Each flag that was given, with its value if it has one. */
  readonly flags: ReadonlyMap<string, Word | undefined>;
  readonly operands: readonly Word[];
}

/** The part of `--flag=value` after the sign. */
function valueIn(word: Word, offset: number): Word {
  return { ...word, ...slice(word, offset), start: word.places[offset - 1]!.end };
}

function read(words: readonly Word[], valued: string, stopsAtOperand: boolean): Options {
  const takesValue = new Set(valued.split(" "));
  const flags = new Map<string, Word | undefined>();
  const operands: Word[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const sign = word.text.indexOf("=");
    if (word.text === "--") return { flags, operands: [...operands, ...words.slice(index + 1)] };
    if (!word.text.startsWith("-")) {
      if (stopsAtOperand) return { flags, operands: words.slice(index) };
      operands.push(word);
    } else if (sign > 0) {
      flags.set(word.text.slice(0, sign), valueIn(word, sign + 1));
    } else {
      flags.set(word.text, takesValue.has(word.text) ? words[++index] : undefined);
    }
  }
  return { flags, operands };
}

/** The flags before the first operand. `valued` lists, with spaces, those that take a value. */
export function leadingOptions(words: readonly Word[], valued = ""): Options {
  return read(words, valued, true);
}

/** The flags wherever they stand. */
export function allOptions(words: readonly Word[], valued = ""): Options {
  return read(words, valued, false);
}

export function hasFlag({ flags }: Options, names: string): boolean {
  return names.split(" ").some((name) => flags.has(name));
}

export function flagValue({ flags }: Options, names: string): Word | undefined {
  return names
    .split(" ")
    .map((name) => flags.get(name))
    .find((value) => value !== undefined);
}
