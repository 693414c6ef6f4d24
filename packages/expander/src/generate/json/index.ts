import { type Code, code } from "../../text/code.js";
import type { AddedMethod } from "../members/signatures.js";
import type { GenerateContext } from "../context.js";
import { jsonTable } from "./table.js";

export { jsonQuestions } from "./questions.js";

/** The input's name must not hide the class's. */
function inputName({ target }: GenerateContext): string {
  return target.className === "value" ? "input" : "value";
}

/** JSON says nothing of type arguments, so a generic class gets its parameters' constraints. */
function instanceType({ target, bw }: GenerateContext): Code {
  const { className, owner } = target;
  return owner.typeParameters ? `${bw}.Instance<typeof ${className}>` : className;
}

/** The static methods that `json` adds. */
export function jsonSignatures(context: GenerateContext): AddedMethod[] {
  const { bw, target } = context;
  if (!target.json) return [];
  const method = (name: string, summary: string, returns: Code): AddedMethod => ({
    purpose: "json",
    name,
    label: name,
    isStatic: true,
    access: "public",
    summary,
    typeParameters: undefined,
    parameters: [],
    returns,
  });
  const table = method("$json", "For generated code.", `${bw}.JsonDescription`);
  if (target.isAbstract) return [table];

  const input = inputName(context);
  const parameters = [{ name: input, key: input, declaration: `${input}: unknown` }];
  const instance = instanceType(context);
  const action = `Checks parsed JSON and makes a new \`${target.name}\` from it`;
  const from = method("fromJSON", `${action}, or throws a \`BuilderError\`.`, instance);
  const result = code`${bw}.BuildResult<${instance}>`;
  const tryFrom = method("tryFromJSON", `${action}, or says why it cannot.`, result);
  return [{ ...from, parameters }, { ...tryFrom, parameters }, table];
}

export function jsonBody({ name }: AddedMethod, context: GenerateContext): Code {
  const { bw, target } = context;
  if (name === "$json") return code`return ${jsonTable(target, target.json!)};`;
  return `return ${bw}.${name}(${target.className}, this, ${inputName(context)});`;
}

/** What stands before a class with `json`. */
export function jsonDeclarations(_context: GenerateContext): Code {
  return undefined;
}
