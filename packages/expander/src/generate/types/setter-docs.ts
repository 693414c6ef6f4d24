// What an editor shows for a setter: its parameter's name, and whether the field must be set.
import * as ts from "typescript";
import { type Field, startsEmpty } from "../../model/field.js";
import { isVariableName } from "../../names.js";
import { textOf } from "../../syntax/nodes.js";
import type { Code } from "../../text/code.js";
import type { GenerateContext } from "../context.js";

const LONGEST_DEFAULT = 60;

/** Text that the compiler would read as a JSDoc tag, even between backticks. */
const TAG = /(?<=[\s{])@|@internal/;

function initializerOf({ assigned, nodes }: Field): ts.Expression | undefined {
  const declarations = [...nodes.filter(ts.isParameter), assigned, ...nodes];
  return declarations
    .map((node) => node && ts.hasOnlyExpressionInitializer(node) && node.initializer)
    .find((initializer) => initializer !== undefined && initializer !== false);
}

/** The expression on one line, cut where it gets too long or would start a tag. */
function shortened(expression: ts.Expression): string {
  const isPlainTemplate = ts.isNoSubstitutionTemplateLiteral(expression);
  const text = isPlainTemplate ? JSON.stringify(expression.text) : textOf(expression);
  const whole = text.replace(/\s*[\r\n\u2028\u2029]\s*/g, " ");
  const start = [...whole.split(TAG)[0]!].slice(0, LONGEST_DEFAULT).join("");
  return start === whole ? whole : `${start.trimEnd()}…`;
}

/** Says that the field is required, or what it is when it is not set. */
export function presenceNote(field: Field): string | undefined {
  if (field.retired) return undefined;
  if (field.required) return "Required.";
  if (startsEmpty(field)) return "Optional. Empty by default.";
  if (!field.hasDefault) return "Optional.";
  const initializer = initializerOf(field);
  const shown = initializer && shortened(initializer);
  // TSDoc, which API Extractor reads, has no way to put a backtick in a code span.
  if (!shown || shown.includes("`")) return "Optional. It has a default.";
  return `Optional. Defaults to \`${shown}\`.`;
}

function plainText(part: Code): string {
  if (!part || typeof part === "string") return part || "";
  if ("text" in part) return part.text;
  return "code" in part ? plainText(part.code) : part.map(plainText).join("");
}

/**
 * The name for a parameter of this type. In `role(role: typeof role)` the parameter would hide the
 * variable that its type needs, so there it gets another name.
 */
export function parameterName(wanted: string, type: Code, context: GenerateContext): string {
  const name = isVariableName(wanted) ? wanted : "value";
  const variables = plainText(type).matchAll(/(?:\btypeof\s|\[)\s*([\p{ID_Continue}$]+)/gu);
  const hidesVariable = [...variables].some(([, variable]) => variable === name);
  return hidesVariable ? context.fresh(name) : name;
}
