// What an expression or an identifier is, by its spelling.
import * as ts from "typescript";
import { nameOf, walk } from "./nodes.js";

/** Without parentheses and the operators that change only the type. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isNonNullExpression(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/**
 * Whether an identifier refers to something in scope, as opposed to declaring it or naming a
 * member.
 */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  const { name, propertyName, qualifier } = parent as {
    name?: ts.Node;
    propertyName?: ts.Node;
    qualifier?: ts.Node;
  };
  return name !== node && propertyName !== node && qualifier !== node;
}

export function referencesIn(root: ts.Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => void (isReference(node) && names.add(ts.idText(node))));
  return names;
}

/** `a` or `a.b.c`, which `typeof` accepts. */
export function isEntityName(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) ||
    (ts.isPropertyAccessExpression(node) &&
      !node.questionDotToken &&
      ts.isIdentifier(node.name) &&
      isEntityName(node.expression))
  );
}

export function isFunction(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

/** The widened type of a primitive literal. */
export function primitiveType(expression: ts.Expression): string | undefined {
  const literal = isSigned(expression) ? expression.operand : expression;
  if (ts.isNumericLiteral(literal)) return "number";
  if (ts.isBigIntLiteral(literal)) return "bigint";
  if (ts.isStringLiteralLike(expression)) return "string";
  return isBooleanLiteral(expression) ? "boolean" : undefined;
}

function isSigned(node: ts.Node): node is ts.PrefixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.MinusToken || node.operator === ts.SyntaxKind.PlusToken;
}

export function isBooleanLiteral({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword;
}

export function isThis(expression: ts.Expression): boolean {
  return unwrap(expression).kind === ts.SyntaxKind.ThisKeyword;
}

export function isSuperCall(node: ts.Node): node is ts.SuperCall {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** The two parts of `object.name`, `object.#name` or `object["name"]`. */
export function accessOf(node: ts.Node): { object: ts.Expression; name: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    return { object: node.expression, name: ts.idText(node.name) };
  }
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return { object: node.expression, name: node.argumentExpression.text };
  }
  return undefined;
}

/** The `x` of `this.x`, `this.#x` or `this["x"]`. */
export function propertyOfThis(node: ts.Node): string | undefined {
  const access = accessOf(node);
  return access && isThis(access.object) ? access.name : undefined;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** Whether nobody can tell that the expression was evaluated. */
export function isInert(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isInert);
  if (ts.isObjectLiteralExpression(node)) return node.properties.every(isInertProperty);
  if (ts.isIdentifier(node)) return nameOf(node) === "undefined";
  if (node.kind === ts.SyntaxKind.NullKeyword) return true;
  return primitiveType(node) !== undefined || isFunction(node);
}

function isInertProperty(part: ts.ObjectLiteralElementLike): boolean {
  if (!ts.isPropertyAssignment(part) || ts.isComputedPropertyName(part.name)) return false;
  return isInert(part.initializer);
}

/** What an assignment writes to: the target itself, or each part of a pattern. */
export function targetsOf(target: ts.Node): ts.Node[] {
  const node = ts.isExpression(target) ? unwrap(target) : target;
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsOf);
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(targetsOf);
  if (ts.isPropertyAssignment(node)) return targetsOf(node.initializer);
  if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node)) return targetsOf(node.expression);
  return isAssignment(node) ? targetsOf(node.left) : [node];
}

/** Whether the node's code runs later than the code around it, if ever. */
export function isDeferred(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassLike(node);
}

/** Whether some of the expression's operands may not be evaluated. */
export function isShortCircuit(node: ts.Node): boolean {
  if (ts.isConditionalExpression(node)) return true;
  return ts.isBinaryExpression(node) && /^(&&|\|\||\?\?)/.test(operatorOf(node));
}

export function operatorOf({ operatorToken }: ts.BinaryExpression): string {
  return ts.tokenToString(operatorToken.kind) ?? "";
}
