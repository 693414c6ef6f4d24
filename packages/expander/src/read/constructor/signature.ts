// What a constructor or a method takes, and which of its parameters is an options object.
import * as ts from "typescript";
import { type Flow, isForwarded, isSameInput, NO_FLOW, storageOf } from "../../model/flow.js";
import type { Lookups } from "../../model/lookups.js";
import type { Options } from "../../model/options.js";
import type { KeysOfType, OptionsObject, Signature } from "../../model/target.js";
import {
  isPublic,
  membersNamed,
  needsArgument,
  parameterProperties,
  parametersOf,
} from "../../syntax/classes.js";
import { hasModifier, isBroken, nameOf, textOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import type { ReadContext } from "../context.js";
import { readFlow } from "../flow/tracer.js";
import { inheritedMember } from "../members/inherited.js";
import { isPlainObject, keysOfType, NO_KEYS } from "../types/keys.js";
import { partialOf } from "../types/shapes.js";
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

/** Whether the instance shows the parameter whole, in a public property of its own or a parent's. */
function isShownWhole(parameter: ts.ParameterDeclaration, flow: Flow, lookups: Lookups): boolean {
  const node = parameter.parent as ts.ConstructorDeclaration;
  const owner = node.parent as ts.ClassDeclaration;
  const holder = holderOf(parameter, parametersOf(node).indexOf(parameter), flow)?.name;
  if (holder === undefined) return false;
  const own = [...parameterProperties(owner), ...membersNamed(owner, holder)].find(
    ({ name }) => nameOf(name) === holder,
  );
  return own ? isPublic(own) : (inheritedMember(holder, owner, lookups)?.isPublic ?? false);
}

/** The parameter that `optionsObject: true` in the tsconfig entry means, if the constructor has one. */
function propsParameter(
  node: Signature["node"],
  flow: Flow,
  lookups: Lookups,
): ts.ParameterDeclaration | undefined {
  const [only, ...others] = parametersOf(node).filter(needsArgument);
  if (!only || others.length > 0 || isShownWhole(only, flow, lookups)) return undefined;
  return isPlainObject(only.type, lookups) ? only : undefined;
}

function optionsParameter(
  node: Signature["node"],
  { optionsObject: option, spans }: Options,
  flow: Flow,
  context: ReadContext,
): ts.ParameterDeclaration | undefined {
  const parameters = parametersOf(node);
  const candidates = parameters.filter(({ dotDotDotToken }) => !dotDotDotToken);
  const isOwnOption = spans["optionsObject"] !== undefined;
  if (typeof option === "string") return candidates.find(({ name }) => nameOf(name) === option);
  if (isOwnOption && option === false) return undefined;

  const sole = parameters.length === 1 ? candidates[0] : undefined;
  if (sole && (isOwnOption || ts.isObjectBindingPattern(sole.name))) return sole;
  if (!ts.isConstructorDeclaration(node)) return undefined;
  if (sole && isPartialOfOwner(sole, context.scopes)) return sole;
  return option && !isOwnOption ? propsParameter(node, flow, context) : undefined;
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

function keysOfParameter(parameter: ts.ParameterDeclaration, lookups: Lookups): KeysOfType {
  if (!parameter.type || isBroken(parameter.type)) return NO_KEYS;
  if (!isPartialOfOwner(parameter, lookups.scopes)) return keysOfType(parameter.type, lookups);
  // The class's own members are the keys. For a factory, `include` may name inherited ones.
  return { ...NO_KEYS, hasUnseenKeys: ts.isMethodDeclaration(parameter.parent) };
}

export function readSignature(
  node: Signature["node"],
  given: Options,
  context: ReadContext,
): Signature {
  const { scopes } = context;
  const { optionsObject, toBuilder } = given;
  const makesInstance = ts.isConstructorDeclaration(node) || toBuilder || isFactory(node);
  const flow = makesInstance ? readFlow(node, context) : NO_FLOW;
  const parameter = optionsParameter(node, given, flow, context);
  if (!parameter) return { node, flow, options: undefined };

  const index = parametersOf(node).indexOf(parameter);
  const partial = partialOf(parameter.type, scopes);
  const isOfOwner = ts.isConstructorDeclaration(node) && isPartialOfOwner(parameter, scopes);
  const options: OptionsObject = {
    ...keysOfParameter(parameter, context),
    node: parameter,
    index,
    isNamed: typeof optionsObject === "string" || parametersOf(node).length > 1,
    types: parameterTypes(parameter, index),
    isOfOwner,
    isPartial: partial !== undefined,
    holder: holderOf(parameter, index, flow),
  };
  return { node, flow, options };
}
