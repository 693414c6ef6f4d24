// Names that only generated code uses, and that would mean nothing to the reader of a message.

/** The import of the run-time library, as a qualifier. */
const RUNTIME = /(?<![\w$])(\$bw\d*)\./g;

/** `User.$Model`, `$MakeSetters` or `User$Parent`. */
const DESCRIPTION =
  /(?<![\w$])(?:[\w$]+\.)*([\w$]*\$\w*(?:Model|Own|Setters|Methods|Parent|Settled|Dropped|Generic|Arguments))(?![\w$])/;

/** One of these stands in every message that holds a generated type. */
const SIGN_OF_A_BUILDER =
  /\$bw\d*\.|\$builder|Builder\b|\b(Definition|Members|Chain|Some|Sure|Settable|Outcome|ValuesOf|HiddenOf|GotSoFar)</;

export function mayShowInternals(text: string): boolean {
  return text.includes("$") && SIGN_OF_A_BUILDER.test(text);
}

/** The end of the type arguments and indexes, such as `<T>["values"]`, that start at the offset. */
function endOfSuffixes(text: string, offset: number): number {
  let depth = 0;
  for (let index = offset; index < text.length; index++) {
    const character = text[index];
    const opens = character === "<" || (character === "[" && text[index + 1] !== "]");
    const closes =
      (character === ">" && text[index - 1] !== "=") ||
      (character === "]" && text[index - 1] !== "[");
    if (opens) depth++;
    else if (depth === 0) return index;
    else if (closes) depth--;
  }
  // The compiler may have cut the type short.
  return depth === 0 ? text.length : offset;
}

function elideDescriptions(text: string, isUsers: (name: string) => boolean): string {
  const match = DESCRIPTION.exec(text);
  if (!match) return text;
  const afterName = match.index + match[0].length;
  if (isUsers(match[1]!)) {
    return text.slice(0, afterName) + elideDescriptions(text.slice(afterName), isUsers);
  }
  const rest = text.slice(endOfSuffixes(text, afterName));
  return `${text.slice(0, match.index)}...${elideDescriptions(rest, isUsers)}`;
}

/**
 * Leaves generated names out of a text of the compiler's, as it leaves out what is too long.
 * A name that `source`, the user's text, has too is the user's.
 */
export function hideInternals(text: string, source = ""): string {
  if (!mayShowInternals(text)) return text;
  const isUsers = (name: string): boolean => {
    const word = new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`);
    return word.test(source);
  };
  const unqualified = text.replace(RUNTIME, (whole, name: string) => (isUsers(name) ? whole : ""));
  return elideDescriptions(unqualified, isUsers);
}
