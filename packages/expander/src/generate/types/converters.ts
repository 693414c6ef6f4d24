import type * as ts from "typescript";
import { ANY, type Field, type TypeSource, written } from "../../model/field.js";
import { needsArgument } from "../../syntax/classes.js";
import { isEntityName, isFunction, primitiveType, unwrap } from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";
import { code, echo, list, union } from "../../text/code.js";
import type { Subject } from "../subject.js";
import { type ParameterList, typeFrom } from "./field-types.js";

function typeSources({ type, initializer }: ts.ParameterDeclaration): TypeSource[] {
  if (type) return written(type);
  if (!initializer) return [ANY];
  const primitive = primitiveType(initializer);
  if (primitive) return [{ kind: "keyword", text: primitive }];
  return [{ kind: "inferred", expression: initializer }];
}

/** The parameters of a function that is written in place, copied. */
function inlineParameters(
  { parameters }: ts.SignatureDeclaration,
  what: string,
  subject: Subject,
  orUndefined: boolean,
): ParameterList {
  const lastRequired = parameters.findLastIndex(needsArgument);
  const copies = parameters.map((parameter, index) => {
    const isSole = index === 0 && lastRequired === 0;
    const type = union([
      typeFrom(typeSources(parameter), what, subject),
      orUndefined && isSole && "undefined",
    ]);
    const name = nameOf(parameter.name) ?? `argument${index + 1}`;
    if (parameter.dotDotDotToken) {
      return { all: code`...${name}: ${type}`, first: code`(${type})[0]` };
    }
    return { all: code`${name}${index > lastRequired && "?"}: ${type}`, first: type };
  });
  return { all: list(copies.map(({ all }) => all)), first: copies[0]?.first ?? "undefined" };
}

/** The parameters of a setter or adder that has a converter. */
export function converterParameters(
  field: Field,
  converter: ts.Expression,
  subject: Subject,
  orUndefined = false,
): ParameterList {
  const { bw, destination } = subject;
  const what = `the converter of "${field.name}"`;
  const inline = unwrap(converter);
  if (isFunction(inline) && !inline.typeParameters) {
    return inlineParameters(inline, what, subject, orUndefined);
  }
  const isNamed = isEntityName(converter) && destination.canCopy(converter);
  const type = isNamed
    ? code`typeof ${echo(converter)}`
    : typeFrom([{ kind: "inferred", expression: converter }], what, subject);
  return {
    all: code`...args: ${bw}.Arguments<${type}>${orUndefined && " | [undefined]"}`,
    first: code`${bw}.Arguments<${type}>[0]`,
  };
}
