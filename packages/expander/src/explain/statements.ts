// A builder's type changes along a chain, and stays as it is when a statement calls a setter.
import * as ts from "typescript";
import { Scopes } from "../syntax/scopes.js";
import { unwrap } from "../syntax/expressions.js";
import { fileOf, textOf, walk } from "../syntax/nodes.js";
import { accessOf } from "./places.js";

/** Helpers that may set any field. */
const OPEN_HELPERS = ["$set", "$apply", "$if", "$update", "$defaults"];

/** What a chain starts from, and the methods that it calls. */
function readChain(expression: ts.Expression): { start: ts.Expression; methods: string[] } {
  const methods: string[] = [];
  let start = unwrap(expression);
  for (;;) {
    const access = ts.isCallExpression(start) ? accessOf(start.expression) : undefined;
    if (!access) return { start, methods };
    methods.push(access.name);
    start = unwrap(access.receiver);
  }
}

/** `a`, `a.b` or `this.#b` */
function isVariable(node: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(node)) return ts.isIdentifier(node);
  return node.expression.kind === ts.SyntaxKind.ThisKeyword || isVariable(node.expression);
}

/** The class or the declaration that the variable's first name stands for. */
function rootOf(variable: ts.Expression, scopes: Scopes): ts.Node | undefined {
  const [name = ""] = textOf(variable).split(".");
  if (name === "this") return ts.findAncestor(variable, ts.isClassLike);
  return scopes.lookUp(name, variable)[0];
}

/** Whether the call's result goes nowhere, or back into the variable, whose type stays. */
function isResultLost(call: ts.Node, variable: string): boolean {
  const { parent } = call;
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    return textOf(parent.left) === variable;
  }
  const passesItOn =
    ts.isBinaryExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isAwaitExpression(parent);
  if (passesItOn) return isResultLost(parent, variable);
  // As in `items.forEach((item) => builder.item(item))`.
  const isCallbackResult = ts.isArrowFunction(parent) && ts.isCallExpression(parent.parent);
  return isCallbackResult || ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}

/**
 * The variable that the chain starts from, if statements may have set what the chain lacks.
 * `mayHelp` tells whether a method can set it, and `isMember` whether the builder has the method.
 */
export function filledVariable(
  chain: ts.Expression,
  mayHelp: (method: string) => boolean,
  isMember: (method: string) => boolean,
): string | undefined {
  const { start, methods: called } = readChain(chain);
  // In `User.builder().name("Ada")`, the start is no builder.
  if (!isVariable(start) || !called.every(isMember)) return undefined;
  const variable = textOf(start);
  const scopes = new Scopes();
  const root = rootOf(start, scopes);
  const isSame = (node: ts.Expression): boolean =>
    isVariable(node) && textOf(node) === variable && rootOf(node, scopes) === root;

  const fills = (call: ts.CallExpression): boolean => {
    const { start: first, methods } = readChain(call);
    if (isSame(first)) return methods.some((name) => OPEN_HELPERS.includes(name) || mayHelp(name));
    return call.arguments.some(isSame) && textOf(first) !== "console";
  };
  const holdsChain = (node: ts.Node): boolean => node.pos <= chain.pos && chain.end <= node.end;
  // Another function may run at any time.
  const mayRunFirst = (node: ts.Node): boolean =>
    node.end <= chain.pos ||
    ts.findAncestor(node, ts.isFunctionLike) !== ts.findAncestor(chain, ts.isFunctionLike);

  let isFilled = false;
  walk(fileOf(chain), (node) => {
    if (ts.isCallExpression(node) && !holdsChain(node) && isResultLost(node, variable)) {
      isFilled ||= mayRunFirst(node) && fills(node);
    }
    return !isFilled;
  });
  return isFilled ? variable : undefined;
}
