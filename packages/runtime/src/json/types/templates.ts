import type { Hole, TemplateType } from "../model.js";

const FITS: Record<Hole, (text: string) => boolean> = {
  string: () => true,
  number: (text) => text !== "" && Number.isFinite(Number(text)),
  bigint: (text) => /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text),
};

/**
 * A template literal type such as `${number}px`. It matches as the compiler does, and so in linear
 * time: a hole ends at the first occurrence of the text after it, or before another hole after one
 * character.
 */
export function jsonTemplate(texts: readonly string[], holes: readonly Hole[]): TemplateType {
  const start = texts[0]!;
  const end = texts.at(-1)!;
  const matches = (text: string): boolean => {
    const isLongEnough = text.length >= start.length + end.length;
    if (!isLongEnough || !text.startsWith(start) || !text.endsWith(end)) return false;
    const middle = text.slice(start.length, text.length - end.length);
    let from = 0;
    return holes.every((hole, index) => {
      if (index === holes.length - 1) return FITS[hole](middle.slice(from));
      const next = texts[index + 1]!;
      const to = next === "" ? from + 1 : middle.indexOf(next, from);
      const content = middle.slice(from, to);
      from = to + next.length;
      return to >= 0 && to <= middle.length && FITS[hole](content);
    });
  };
  const form = holes.map((hole, index) => `\${${hole}}${texts[index + 1]}`).join("");
  return stringType(texts, holes, matches, `a string of the form ${start}${form}`);
}

function stringType(
  texts: readonly string[],
  holes: readonly Hole[],
  matches: (text: string) => boolean,
  word: string,
): TemplateType {
  return {
    kind: "template",
    takes: ["string"],
    words: [word],
    texts,
    holes,
    matches,
    read: (value, reading) =>
      typeof value === "string" && matches(value) ? value : reading.fail(`must be ${word}`),
  };
}

/** `Uppercase<string>`, `Lowercase<string>`, `Capitalize<string>` or `Uncapitalize<string>`. */
export function jsonCased(casing: string): TemplateType {
  const isUpper = casing === "Uppercase" || casing === "Capitalize";
  const isWhole = casing.endsWith("case");
  const matches = (text: string): boolean => {
    const part = isWhole ? text : text.charAt(0);
    return part === (isUpper ? part.toUpperCase() : part.toLowerCase());
  };
  const word = `a string ${isWhole ? "in" : "that starts in"} ${isUpper ? "upper" : "lower"} case`;
  return stringType(["", ""], ["string"], matches, word);
}
