import * as ts from "typescript";
import {
  ANY,
  canBeUnset,
  type Field,
  hasKeys,
  type TypeSource,
  written,
} from "../../model/field.js";
import { needsArgument } from "../../syntax/classes.js";
import { isEntityName, isFunction, primitiveType, unwrap } from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { code, type Code, echo, list, union } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { convertedType, type ParameterList, typeFrom } from "./field-types.js";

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
  context: GenerateContext,
  orUndefined: boolean,
): ParameterList {
  const lastRequired = parameters.findLastIndex(needsArgument);
  const copies = parameters.map((parameter, index) => {
    const isSole = index === 0 && lastRequired === 0;
    const type = union([
      typeFrom(typeSources(parameter), what, context),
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
  context: GenerateContext,
  orUndefined = false,
): ParameterList {
  const { bw } = context;
  const what = `the converter of "${field.name}"`;
  const inline = unwrap(converter);
  if (isFunction(inline) && !inline.typeParameters) {
    return inlineParameters(inline, what, context, orUndefined);
  }
  const type = functionType(field, converter, context);
  return {
    all: code`...args: ${bw}.Arguments<${type}>${orUndefined && " | [undefined]"}`,
    first: code`${bw}.Arguments<${type}>[0]`,
  };
}

function functionType({ name }: Field, converter: ts.Expression, context: GenerateContext): Code {
  if (isEntityName(converter) && context.destination.canCopy(converter)) {
    return code`typeof ${echo(converter)}`;
  }
  return typeFrom(
    [{ kind: "inferred", expression: converter }],
    `the converter of "${name}"`,
    context,
  );
}

function mayBeGeneric(converter: ts.Expression, scopes: Scopes): boolean {
  const node = unwrap(converter);
  if (isFunction(node)) return node.typeParameters !== undefined;
  if (!ts.isIdentifier(node)) return true;
  return scopes.lookUp(ts.idText(node), node).some((declaration) => {
    if (ts.isFunctionDeclaration(declaration)) return declaration.typeParameters !== undefined;
    if (!ts.isVariableDeclaration(declaration) || declaration.type || !declaration.initializer) {
      return true;
    }
    const value = unwrap(declaration.initializer);
    return !isFunction(value) || value.typeParameters !== undefined;
  });
}

/**
 * The type of a setter or adder whose converter may be generic, so that what it takes depends on
 * the field.
 */
export function genericConverterType(field: Field, context: GenerateContext, returns: Code): Code {
  const { convert } = field.annotations;
  if (!convert || hasKeys(field) || !mayBeGeneric(convert, context.model.scopes)) return undefined;
  const unset = !field.collection && canBeUnset(field) && "[undefined]";
  const args = [
    functionType(field, convert, context),
    convertedType(field, context),
    returns,
    unset,
  ];
  return code`${context.bw}.Converting<${list(args)}>`;
}
