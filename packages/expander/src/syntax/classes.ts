// What a class, its members and their parameters are, by their spelling.
import * as ts from "typescript";
import { LIMITS } from "../limits.js";
import { isThis, primitiveType, unwrap } from "./expressions.js";
import { contains, hasModifier, nameOf } from "./nodes.js";
import type { Scopes } from "./scopes.js";

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

export function parentOf(owner: ts.ClassDeclaration): ts.ExpressionWithTypeArguments | undefined {
  const parent = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
  return parent?.expression.kind === ts.SyntaxKind.NullKeyword ? undefined : parent;
}

export function parametersOf(node: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => nameOf(name) !== "this");
}

/** An unannotated `readonly` literal, whose type admits no other value. */
export function isConstant(node: ts.PropertyDeclaration): boolean {
  const { type, initializer } = node;
  if (type || !initializer || !hasModifier(node, ts.SyntaxKind.ReadonlyKeyword)) return false;
  const isWidened =
    ts.isAssertionExpression(initializer) && !ts.isConstTypeReference(initializer.type);
  return !isWidened && primitiveType(unwrap(initializer)) !== undefined;
}

export function isPublic(member: ts.NamedDeclaration): boolean {
  if (member.name && ts.isPrivateIdentifier(member.name)) return false;
  if (hasModifier(member, ts.SyntaxKind.PrivateKeyword)) return false;
  return !hasModifier(member, ts.SyntaxKind.ProtectedKeyword);
}

/** Whether a call must give an argument for the parameter. */
export function needsArgument(parameter: ts.ParameterDeclaration): boolean {
  return !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken;
}

export function isDeclared(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.DeclareKeyword);
}

export function membersNamed(owner: ts.ClassDeclaration, name: string): ts.ClassElement[] {
  return instanceMembers(owner).filter((member) => nameOf(member.name) === name);
}

export function parameterProperties(owner: ts.ClassDeclaration): ts.ParameterDeclaration[] {
  const node = constructorOf(owner);
  return node?.parameters.filter((one) => ts.isParameterPropertyDeclaration(one, node)) ?? [];
}

/** The instance properties that have a name, parameter properties included. */
export function propertiesOf(
  owner: ts.ClassDeclaration,
): (ts.PropertyDeclaration | ts.ParameterDeclaration)[] {
  const declared = instanceMembers(owner).filter(ts.isPropertyDeclaration);
  return [...declared, ...parameterProperties(owner)].filter(
    ({ name }) => nameOf(name) !== undefined,
  );
}

export function instanceMembers(owner: ts.ClassDeclaration): ts.ClassElement[] {
  return owner.members.filter((member) => !isStatic(member));
}

/** The constructor's implementation, as opposed to its overloads. */
export function constructorOf(owner: ts.ClassDeclaration): ts.ConstructorDeclaration | undefined {
  return owner.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
}

/** The ancestors that this file declares, nearest first. It stops once past the limit. */
export function localAncestors(owner: ts.ClassDeclaration, scopes: Scopes): ts.ClassDeclaration[] {
  const ancestors: ts.ClassDeclaration[] = [];
  while (ancestors.length <= LIMITS.levels) {
    const child = ancestors.at(-1) ?? owner;
    const name = nameOf(parentOf(child)?.expression) ?? "";
    const parent = scopes.lookUp(name, child.parent).find(ts.isClassDeclaration);
    if (!parent || parent === owner || ancestors.includes(parent)) break;
    ancestors.push(parent);
  }
  return ancestors;
}

/** Whether an instance method's result has the polymorphic type `this` in it. */
export function returnsThis(method: ts.MethodDeclaration): boolean {
  const { type, body } = method;
  if (isStatic(method)) return false;
  if (type) {
    return (
      !ts.isTypePredicateNode(type) && contains(type, ({ kind }) => kind === ts.SyntaxKind.ThisType)
    );
  }
  const isReturnOfThis = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) && node.expression !== undefined && isThis(node.expression);
  return body !== undefined && !method.typeParameters && contains(body, isReturnOfThis);
}
