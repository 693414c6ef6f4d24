// From where the compiler reports an error to the expression that the error is about.
import * as ts from "typescript";
import type { Span } from "../api.js";
import { nameOf, parse, type SourceFile, startOf, walk } from "../syntax/nodes.js";
import type { CheckedFile } from "./api.js";

/** A member that is taken from a value: `receiver.name`. */
export interface Access {
  readonly receiver: ts.Expression;
  readonly name: string;
  readonly isCalled: boolean;
}

/** A file's errors are explained one after another. */
let latest: SourceFile | undefined;

function syntaxOf({ name, text }: CheckedFile): SourceFile {
  if (latest?.fileName !== name || latest.text !== text) latest = parse(name, text);
  return latest;
}

/** The innermost node that covers the span. */
export function nodeAt(file: CheckedFile, { start, length }: Span): ts.Node {
  const covers = (node: ts.Node): boolean =>
    node.pos <= start && start + length <= node.end && startOf(node) <= start;
  let node: ts.Node = syntaxOf(file);
  for (;;) {
    const child: ts.Node | undefined = ts.forEachChild(node, (each) =>
      covers(each) ? each : undefined,
    );
    if (!child) return node;
    node = child;
  }
}

/** The name that a caret is in or just behind. */
export function wordAt(file: CheckedFile, caret: number): ts.Node | undefined {
  return [caret, caret - 1]
    .map((start) => nodeAt(file, { start, length: 1 }))
    .find(ts.isIdentifier);
}

export function accessOf(node: ts.Node | undefined): Access | undefined {
  if (!node || !(ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))) {
    return undefined;
  }
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const isComputed = ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(key);
  return {
    receiver: node.expression,
    name: isComputed ? "" : (nameOf(key) ?? ""),
    isCalled: ts.isCallExpression(node.parent) && node.parent.expression === node,
  };
}

/** `const { name } = receiver` */
function destructuringOf(node: ts.Node): Access | undefined {
  const element = node.parent;
  if (!element || !ts.isBindingElement(element)) return undefined;
  const declaration = element.parent.parent;
  const receiver = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return receiver && { receiver, name: nameOf(node) ?? "", isCalled: false };
}

/** The access whose name, or whose whole text, an error is on. */
export function accessAt(node: ts.Node): Access | undefined {
  return accessOf(node) ?? accessOf(node.parent) ?? destructuringOf(node);
}

/** The access whose receiver an error is on. */
export function accessFrom(node: ts.Node): Access | undefined {
  const access = accessOf(node.parent);
  return access?.receiver === node ? access : undefined;
}

/** The `$set` whose argument holds the node. */
export function enclosingSet(node: ts.Node): Access | undefined {
  const call = ts.findAncestor(node.parent, ts.isCallExpression);
  const access = accessOf(call?.expression);
  return access?.name === "$set" ? access : undefined;
}

/** An error about a value is shown on what receives it, or on a keyword. */
function valueFor(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  const isConversion = (each: ts.Node): each is ts.AssertionExpression | ts.SatisfiesExpression =>
    ts.isAssertionExpression(each) || ts.isSatisfiesExpression(each);
  if (!parent) return undefined;
  if (ts.isReturnStatement(node) || isConversion(node)) return node.expression;
  if (ts.isParameter(node)) return node.initializer;
  if (isConversion(parent)) return parent.expression;
  if (ts.isBinaryExpression(parent) && parent.left === node) return parent.right;
  const { name, initializer } = parent as { name?: ts.Node; initializer?: ts.Node };
  if (name !== node || !initializer) return node;
  return ts.isJsxExpression(initializer) ? initializer.expression : initializer;
}

function returnedBy({ body }: ts.ArrowFunction | ts.FunctionExpression): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  const returned: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !ts.isFunctionLike(node);
  });
  return returned;
}

/** The expressions that an error about a value of the wrong type may be due to. */
export function valuesAt(node: ts.Node): ts.Expression[] {
  const value = valueFor(node);
  if (!value || !ts.isExpression(value)) return [];
  if (ts.isArrowFunction(value) || ts.isFunctionExpression(value)) return returnedBy(value);
  // An error on an argument leaves its `satisfies` or `as` in place.
  return value === node || !ts.isExpression(node) ? [value] : [value, node];
}

/** Whether `.method()` can follow the expression as it stands. */
export function canBeContinued(expression: ts.Expression): boolean {
  return (
    ts.isLeftHandSideExpression(expression) && !ts.isShorthandPropertyAssignment(expression.parent)
  );
}

/** What stands before the dot, for a caret behind a dot or in the name that follows it. */
export function receiverBefore(file: CheckedFile, caret: number): ts.Expression | undefined {
  const dot = file.text.lastIndexOf(".", caret - 1);
  if (dot < 0 || !/^\s*[\p{ID_Continue}$]*$/u.test(file.text.slice(dot + 1, caret))) {
    return undefined;
  }
  return accessOf(nodeAt(file, { start: dot, length: 1 }))?.receiver;
}
