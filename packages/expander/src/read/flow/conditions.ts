// The conditions under which a statement runs.
import * as ts from "typescript";
import type { Origin } from "../../model/flow.js";
import { isDeferred, isShortCircuit, operatorOf, unwrap } from "../../syntax/expressions.js";
import { nameOf, walk } from "../../syntax/nodes.js";
import { type Environment, originOf } from "./origins.js";

/** The value that must be there, as in `if (name)`; `undefined` for any other test. */
export type Condition = Origin | undefined;

function isAbsence(node: ts.Expression): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword || nameOf(node) === "undefined";
}

/** The value whose presence makes the test come out as `outcome`. */
function testedBy(test: ts.Expression, outcome: boolean, environment: Environment): Condition {
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    return testedBy(node.operand, !outcome, environment);
  }
  if (ts.isBinaryExpression(node) && /^[!=]==?$/.test(operatorOf(node)) && isAbsence(node.right)) {
    const isPresent = operatorOf(node).startsWith("!") === outcome;
    return isPresent ? testedBy(node.left, true, environment) : undefined;
  }
  const origin = originOf(node, environment);
  return outcome && origin.passage !== "transformed" ? origin : undefined;
}

const returns = new WeakMap<ts.Node, ts.ReturnStatement[]>();

function returnsOf(callable: ts.Node): ts.ReturnStatement[] {
  const known = returns.get(callable);
  if (known) return known;
  const found: ts.ReturnStatement[] = [];
  walk(callable, (node) => {
    if (ts.isReturnStatement(node)) found.push(node);
    return node === callable || !isDeferred(node);
  });
  returns.set(callable, found);
  return found;
}

/** What lets control get past a `return`, as in `if (!name) return;`. */
function conditionToPass(exit: ts.ReturnStatement, environment: Environment): Condition {
  const branch = ts.isBlock(exit.parent) ? exit.parent : exit;
  const { parent } = branch;
  if (!ts.isIfStatement(parent) || parent.thenStatement !== branch) return undefined;
  return testedBy(parent.expression, false, environment);
}

function isBranching(node: ts.Node): boolean {
  if (ts.isIfStatement(node) || ts.isSwitchStatement(node) || ts.isCatchClause(node)) return true;
  return ts.isIterationStatement(node, false) || isShortCircuit(node);
}

export function conditionsOf(
  node: ts.Node,
  callable: ts.Node,
  environment: Environment,
): Condition[] {
  const conditions = returnsOf(callable)
    .filter(({ end }) => end <= node.pos)
    .map((exit) => conditionToPass(exit, environment));
  for (let inner = node; inner.parent !== callable; inner = inner.parent) {
    const { parent } = inner;
    if (ts.isIfStatement(parent) && inner !== parent.expression) {
      conditions.push(testedBy(parent.expression, inner === parent.thenStatement, environment));
    } else if (isBranching(parent)) {
      conditions.push(undefined);
    }
  }
  return conditions;
}
