// What a constructor or a method takes, and which of its parameters is an options object.
import * as ts from "typescript";
import { type Flow, isForwarded, isSameInput, NO_FLOW, storageOf } from "../../model/flow.js";
import type { Options } from "../../model/options.js";
import type { OptionsObject, Signature } from "../../model/target.js";
import { membersNamed, parametersOf } from "../../syntax/classes.js";
import { hasModifier, nameOf, textOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import type { ReadContext } from "../context.js";
import { readFlow } from "../flow/tracer.js";
import { partialOf, showsAllMembers } from "../types/shapes.js";
import { parameterTypes } from "../types/sources.js";

export function isPartialOfOwner(parameter: ts.ParameterDeclaration, scopes: Scopes): boolean {
  const whole = partialOf(parameter.type, scopes);
  return (
    whole !== undefined &&
    ts.isTypeReferenceNode(whole) &&
    nameOf(whole.typeName) === nameOf((parameter.parent.parent as ts.ClassDeclaration).name)
  );
}

export function hasOverloads(node: Signature["node"]): boolean {
  const isStatic = (member: ts.Node): boolean => hasModifier(member, ts.SyntaxKind.StaticKeyword);
  const { members } = node.parent as ts.ClassDeclaration;
  return members.some(
    (other) =>
      other !== node &&
      other.kind === node.kind &&
      nameOf(other.name) === nameOf(node.name) &&
      isStatic(other) === isStatic(node),
  );
}

function optionsParameter(
  node: Signature["node"],
  option: Options["optionsObject"],
  context: ReadContext,
): ts.ParameterDeclaration | undefined {
  const parameters = parametersOf(node);
  const candidates = parameters.filter(({ dotDotDotToken }) => !dotDotDotToken);
  if (typeof option === "string") return candidates.find(({ name }) => nameOf(name) === option);
  const [sole] = candidates;
  if (!sole || parameters.length > 1 || option === false) return undefined;
  if (option || ts.isObjectBindingPattern(sole.name)) return sole;
  return ts.isConstructorDeclaration(node) && isPartialOfOwner(sole, context.scopes)
    ? sole
    : undefined;
}

function holderOf(
  node: ts.ParameterDeclaration,
  parameter: number,
  flow: Flow,
): OptionsObject["holder"] {
  const name = nameOf(node.name);
  const stored = storageOf(flow, { parameter }, name ?? "");
  if (stored) return { name: stored.property, isGuess: false };
  const hasItsType = (property: string): boolean => {
    const [member] = membersNamed(node.parent.parent as ts.ClassDeclaration, property).filter(
      ts.isPropertyDeclaration,
    );
    return (
      member?.type !== undefined &&
      node.type !== undefined &&
      textOf(member.type) === textOf(node.type)
    );
  };
  const checked = flow.writes.find(
    (write) => isSameInput(write.inputs[0], { parameter }) && hasItsType(write.property),
  );
  if (checked) return { name: checked.property, isGuess: false };
  return name !== undefined && isForwarded(flow, parameter) ? { name, isGuess: true } : undefined;
}

/** A static method that is declared to return its class. */
function isFactory({ type, parent, modifiers }: ts.MethodDeclaration): boolean {
  if (!type || !ts.isTypeReferenceNode(type)) return false;
  const isStatic = modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword) === true;
  return isStatic && nameOf(type.typeName) === nameOf((parent as ts.ClassDeclaration).name);
}

export function readSignature(
  node: Signature["node"],
  { optionsObject, toBuilder }: Options,
  context: ReadContext,
): Signature {
  const { scopes } = context;
  const makesInstance = ts.isConstructorDeclaration(node) || toBuilder || isFactory(node);
  const flow = makesInstance ? readFlow(node, scopes) : NO_FLOW;
  const parameter = optionsParameter(node, optionsObject, context);
  if (!parameter) return { node, flow, options: undefined };

  const index = parametersOf(node).indexOf(parameter);
  const partial = partialOf(parameter.type, scopes);
  const type = partial ?? parameter.type;
  const isOfOwner = ts.isConstructorDeclaration(node) && isPartialOfOwner(parameter, scopes);
  const options: OptionsObject = {
    node: parameter,
    index,
    isNamed: typeof optionsObject === "string",
    types: parameterTypes(parameter, index),
    isOfOwner,
    isPartial: partial !== undefined,
    hasUnseenKeys: type !== undefined && !isOfOwner && !showsAllMembers(type, scopes),
    holder: holderOf(parameter, index, flow),
  };
  return { node, flow, options };
}
