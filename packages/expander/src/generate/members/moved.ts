import * as ts from "typescript";
import { referencesIn } from "../../syntax/expressions.js";
import { type Code, code, list } from "../../text/code.js";
import type { GenerateContext } from "../context.js";

/**
 * Code around an expression of the user's that has moved into a static method. The class's type
 * parameters are erased there, unless the expression names one: then they are declared again.
 */
export function inClassScope(
  expression: ts.Expression,
  context: GenerateContext,
  write: (erased: boolean) => Code,
): Code {
  const references = referencesIn(expression);
  const names = context.typeParameters.map(({ name }) => ts.idText(name));
  if (!names.some((name) => references.has(name))) return write(true);
  // With two parameters or more, the arrow is no JSX tag. The tuple keeps each from being unused.
  const parameters = context.declared(["$Unused = never"]);
  return code`(${parameters}(_?: [${list(names)}, $Unused]) => ${write(false)})()`;
}
