// The option `keys`.
import type { KeyStyle } from "../../model/options.js";
import { capitalize } from "../../names.js";

/** A run of capitals is one word, with the `s` of a plural: `allowed`, `URLs`. A digit starts none. */
const WORD = /\p{Lu}{2,}s(?!\p{Ll})\d*|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[^\p{Lu}_\s-]+/gu;

export function spell(name: string, style: KeyStyle): string {
  const words = (name.match(WORD) ?? [name]).map((word) => word.toLowerCase());
  switch (style) {
    case "snake_case":
      return words.join("_");
    case "kebab-case":
      return words.join("-");
    case "CONSTANT_CASE":
      return words.join("_").toUpperCase();
    case "PascalCase":
      return words.map(capitalize).join("");
  }
}
