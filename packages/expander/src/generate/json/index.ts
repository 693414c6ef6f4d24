import { hasFromJson, WRITER_SUMMARY } from "../../model/added-members.js";
import { describedTypes } from "../../model/json.js";
import { type Code, code, lines } from "../../text/code.js";
import { type GenerateContext, HIDDEN } from "../context.js";
import type { AssignmentSchedule } from "../members/schedule.js";
import type { AddedMethod } from "../members/signatures.js";
import { classDescription } from "./outline.js";
import { typeWriterFor } from "./types.js";
import { toJsonBody, toJsonType, usesWriters } from "./writing.js";

/** The input's name must not hide the class's. */
function inputName({ target }: GenerateContext): string {
  return target.className === "value" ? "input" : "value";
}

/** JSON says nothing of type arguments, so a generic class gets its parameters' constraints. */
function instanceType({ target, bw }: GenerateContext): Code {
  const { className, owner } = target;
  return owner.typeParameters ? `${bw}.Instance<typeof ${className}>` : className;
}

function method(name: string, summary: string, returns: Code): AddedMethod {
  return {
    purpose: "json",
    name,
    label: name,
    isStatic: true,
    access: "public",
    summary,
    typeParameters: undefined,
    parameters: [],
    returns,
  };
}

function readingMethods(context: GenerateContext): AddedMethod[] {
  const input = inputName(context);
  const parameters = [{ name: input, key: input, declaration: `${input}: unknown` }];
  const instance = instanceType(context);
  const action = `Checks parsed JSON and makes a new \`${context.target.name}\` from it`;
  const from = method("fromJSON", `${action}, or throws a \`BuilderError\`.`, instance);
  const result = code`${context.bw}.BuildResult<${instance}>`;
  const tryFrom = method("tryFromJSON", `${action}, or says why it cannot.`, result);
  return [
    { ...from, parameters },
    { ...tryFrom, parameters },
  ];
}

/** The methods that `json` adds. */
export function jsonSignatures(context: GenerateContext): AddedMethod[] {
  const { bw, target } = context;
  if (!target.json) return [];
  const writing = target.json.written && method("toJSON", WRITER_SUMMARY, toJsonType(context));
  return [
    ...(hasFromJson(target) ? readingMethods(context) : []),
    ...(writing ? [{ ...writing, isStatic: false }] : []),
    method("$jsonType", HIDDEN, `${bw}.JsonClass`),
  ];
}

export function jsonBody(
  { name }: AddedMethod,
  context: GenerateContext,
  schedule: AssignmentSchedule,
): Code {
  const cache = context.variable("json");
  if (name === "$jsonType") {
    return code`return (${cache} ??= ${classDescription(context, schedule)});`;
  }
  if (name === "toJSON") return toJsonBody(context);
  const described = `(${cache} ?? ${context.target.className}.$jsonType())`;
  return `return ${described}.${name === "fromJSON" ? "from" : "tryFrom"}(this, ${inputName(context)});`;
}

/** What stands before a class with `json`. */
export function jsonDeclarations(context: GenerateContext): Code {
  const { json, refused = [] } = context.target;
  if (!json) return undefined;
  const hasToJson = !refused.some(({ name }) => name === "toJSON");
  return lines(
    `let ${context.variable("json")}: any;`,
    hasToJson && usesWriters(context) && `let ${context.variable("writers")}: any;`,
    typeWriterFor(context).declarations(describedTypes(json)),
  );
}
