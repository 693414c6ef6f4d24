// What the statements of a class's members do, by their spelling.
import * as ts from "typescript";
import {
  accessOf,
  isAssignment,
  isDeferred,
  isEntityName,
  operatorOf,
  targetsOf,
  unwrap,
} from "./expressions.js";
import { nameOf, textOf, walk } from "./nodes.js";
import type { Scopes } from "./scopes.js";

/** The methods with which an array, a `Map`, a `Set` or a `Date` changes itself. */
const CHANGING =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set|set(UTC)?(Time|FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds))$/;

export function isUpdate(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return (
    kind >= ts.SyntaxKind.FirstCompoundAssignment && kind <= ts.SyntaxKind.LastCompoundAssignment
  );
}

export function isCounting(
  node: ts.Node,
): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return /^(\+\+|--)$/.test(ts.tokenToString(node.operator) ?? "");
}

export function isObjectAssign({ expression }: ts.CallExpression): boolean {
  return isEntityName(expression) && textOf(expression) === "Object.assign";
}

/** What the node assigns to, counts up or deletes. */
export function writtenBy(node: ts.Node): ts.Node[] {
  if (isAssignment(node) || isUpdate(node)) return targetsOf(node.left);
  if (isCounting(node)) return [unwrap(node.operand)];
  return ts.isDeleteExpression(node) ? [unwrap(node.expression)] : [];
}

/** The objects that the node changes in place: `a` in `a.b = 1` and in `a.push(1)`. */
export function changedBy(node: ts.Node): ts.Expression[] {
  if (!ts.isCallExpression(node)) {
    return writtenBy(node).flatMap((target) => (isAccess(target) ? [target.expression] : []));
  }
  if (isObjectAssign(node)) return node.arguments.slice(0, 1);
  const method = accessOf(node.expression);
  return method && CHANGING.test(method.name) ? [method.object] : [];
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The expressions one of which gives the value: `a` and `b` in `a ?? b`. */
export function alternativesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) {
    return [node.whenTrue, node.whenFalse].flatMap(alternativesOf);
  }
  if (isAssignment(node)) return alternativesOf(node.right);
  const isChoice = ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)=?$/.test(operatorOf(node));
  return isChoice ? [node.left, node.right].flatMap(alternativesOf) : [node];
}

export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  const returned: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !isDeferred(node);
  });
  return returned;
}

/** The expressions that decide whether the node runs, and how often, within its member. */
export function testsAround(node: ts.Node): ts.Node[] {
  const tests: ts.Node[] = [];
  for (let inner = node; !ts.isClassElement(inner); inner = inner.parent) {
    const { parent } = inner;
    const test = testOf(parent);
    if (test && test !== inner) tests.push(test);
  }
  return tests;
}

function testOf(node: ts.Node): ts.Node | undefined {
  if (ts.isConditionalExpression(node) || ts.isForStatement(node)) return node.condition;
  if (ts.isBinaryExpression(node)) {
    return /^(\?\?|\|\||&&)$/.test(operatorOf(node)) ? node.left : undefined;
  }
  // A callback runs for the items of what its method is called on.
  if (ts.isCallExpression(node)) return accessOf(node.expression)?.object;
  const isBranching =
    ts.isIfStatement(node) || ts.isSwitchStatement(node) || ts.isIterationStatement(node, false);
  return isBranching ? (node as ts.IfStatement).expression : undefined;
}

export function memberAround(node: ts.Node): ts.ClassElement {
  const isOfClass = (up: ts.Node): boolean => ts.isClassElement(up) && ts.isClassLike(up.parent);
  return ts.findAncestor(node, isOfClass) as ts.ClassElement;
}

/** The variable, parameter or part of a pattern that a name means, if its member declares it. */
export function localNamed(name: ts.Identifier, scopes: Scopes): ts.Node | undefined {
  const text = ts.idText(name);
  for (let scope = name.parent; scope && !ts.isClassLike(scope); scope = scope.parent) {
    const [declared] = scopes.declaredIn(scope).get(text) ?? [];
    if (declared) return ts.isSourceFile(scope) ? undefined : declared;
    if (!ts.isIterationStatement(scope, false)) continue;
    let found: ts.Node | undefined;
    const { initializer } = scope as ts.ForStatement;
    if (!initializer) continue;
    walk(initializer, (node) => {
      const isVariable = ts.isVariableDeclaration(node) || ts.isBindingElement(node);
      if (isVariable && nameOf(node.name) === text) found = node;
    });
    if (found) return found;
  }
  return undefined;
}

/** Walks the code in which `this` is the instance: arrow functions, and no other inner function. */
export function walkWithThis(root: ts.Node, visit: (node: ts.Node) => void): void {
  walk(root, (node) => {
    if (node !== root && isDeferred(node) && !ts.isArrowFunction(node)) return false;
    visit(node);
    return true;
  });
}
