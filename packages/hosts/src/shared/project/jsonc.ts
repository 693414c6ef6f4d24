import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { formatPosition } from "./format.js";

const SYNTAX_ERRORS: Record<string, string> = {
  CloseBraceExpected: "'}' expected",
  CloseBracketExpected: "']' expected",
  ColonExpected: "':' expected",
  CommaExpected: "',' expected",
  EndOfFileExpected: "unexpected text after the closing '}'",
  InvalidCharacter: "a control character in a string must be escaped",
  InvalidEscapeCharacter: "invalid escape in a string; write a path with '/'",
  InvalidSymbol: "unexpected text; names and strings take double quotes",
  PropertyNameExpected: "a name in double quotes expected",
  UnexpectedEndOfComment: "unterminated comment",
  UnexpectedEndOfString: "unterminated string",
  ValueExpected: "a value expected",
};

/**
 * White space to tsc, though not to JSON. Strings and comments come first, so that they are
 * skipped.
 */
const UNUSUAL_SPACE =
  /"(?:[^"\\\r\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|([\v\f\u0085\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u3000\ufeff])/g;

/**
 * Parses an object in JSON with comments and trailing commas. Gives nothing for a file that holds
 * no value.
 */
export function parseJsonObject(path: string, text: string): Node | undefined {
  const errors: ParseError[] = [];
  const plain = text.replace(UNUSUAL_SPACE, (match, space?: string) => (space ? " " : match));
  const root = parseTree(plain, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) {
    const kind = printParseErrorCode(errors[0].error);
    throw new Error(
      `${formatPosition(path, text, errors[0].offset)}: invalid JSON: ${SYNTAX_ERRORS[kind] ?? "malformed value"}.`,
    );
  }
  if (root && root.type !== "object") {
    throw new Error(
      `${formatPosition(path, text, root.offset)}: the file must hold an object, { ... }.`,
    );
  }
  return root;
}

/**
 * The value of an object's property. Of repeated names the last counts, as for tsc and
 * `JSON.parse`.
 */
export function propertyOf(object: Node | undefined, name: string): Node | undefined {
  if (object?.type !== "object") return undefined;
  return object.children!.findLast((property) => property.children![0]!.value === name)
    ?.children![1];
}
