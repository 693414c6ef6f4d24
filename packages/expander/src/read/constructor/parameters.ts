import * as ts from "typescript";
import type { Declared } from "../../model/field.js";
import type { Signature } from "../../model/target.js";
import { parametersOf } from "../../syntax/classes.js";
import { parameterDoc } from "../../syntax/docs.js";
import { hasModifier, nameOf, spanOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { collectionOf, partialOf, showsAllMembers } from "../types/shapes.js";
import { parameterTypes } from "../types/sources.js";

export function isPartialOfOwner(
  parameter: ts.ParameterDeclaration,
  { scopes }: ReadContext,
): boolean {
  const whole = partialOf(parameter.type, scopes);
  return (
    whole !== undefined &&
    ts.isTypeReferenceNode(whole) &&
    nameOf(whole.typeName) === nameOf((parameter.parent.parent as ts.ClassDeclaration).name)
  );
}

export function readSignature(
  node: Signature["node"],
  optionsObject: boolean | undefined,
  context: ReadContext,
): Signature {
  const parameters = parametersOf(node);
  const sole =
    parameters.length === 1 && !parameters[0]!.dotDotDotToken ? parameters[0] : undefined;
  const isDetected =
    sole &&
    (ts.isObjectBindingPattern(sole.name) ||
      (ts.isConstructorDeclaration(node) && isPartialOfOwner(sole, context)));
  if (!sole || !(optionsObject ?? isDetected)) {
    return { node, takes: "parameters", unseenOptions: undefined };
  }
  const isSeen =
    !sole.type ||
    partialOf(sole.type, context.scopes) ||
    showsAllMembers(sole.type, context.scopes);
  return { node, takes: "options", unseenOptions: isSeen ? undefined : parameterTypes(sole, 0) };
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

export function declareParameters({ node }: Signature, context: ReadContext): Declared[] {
  return parametersOf(node).flatMap((parameter, index): Declared[] => {
    const name = nameOf(parameter.name);
    const { dotDotDotToken, questionToken, initializer, type } = parameter;
    if (name === undefined) {
      const isIgnored =
        (questionToken || initializer) &&
        context.take(parameter, ({ kind }) => kind === "Ignore").length > 0;
      if (!isIgnored && !ts.isIdentifier(parameter.name)) {
        context.report("unnamedField", spanOf(parameter.name), { what: "destructured parameter" });
      }
      return [];
    }
    // A rest parameter such as `...args: ConstructorParameters<typeof Parent>` may not be empty.
    const needsItems =
      type &&
      (ts.isTupleTypeNode(type)
        ? type.elements.some(isRequiredElement)
        : type.kind !== ts.SyntaxKind.AnyKeyword && !collectionOf(type, context.scopes));
    return [
      {
        name,
        span: spanOf(parameter.name),
        nodes: [parameter],
        types: parameterTypes(parameter, index),
        optional: questionToken !== undefined || (dotDotDotToken !== undefined && !needsItems),
        hasDefault: initializer !== undefined,
        doc: parameterDoc(parameter, name),
        property: ts.isParameterPropertyDeclaration(parameter, node) ? name : undefined,
        parameter: { index, rest: dotDotDotToken !== undefined },
      },
    ];
  });
}

function isRequiredElement(element: ts.TypeNode): boolean {
  if (ts.isNamedTupleMember(element)) return !element.questionToken && !element.dotDotDotToken;
  return !ts.isOptionalTypeNode(element) && !ts.isRestTypeNode(element);
}
