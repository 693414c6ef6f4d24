// Factories that may answer with an instance which they made earlier.
import * as ts from "typescript";
import type { Scopes } from "../../syntax/scopes.js";
import { alternativesOf, isAccess, localNamed, returnedBy } from "../../syntax/bodies.js";
import { isStatic } from "../../syntax/classes.js";
import { accessOf, unwrap } from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";

/** The results that are looked up and not made, as `Money.ZERO` and `known.get(code)` are. */
export function reusedResults(factory: ts.MethodDeclaration, scopes: Scopes): ts.Expression[] {
  const { members } = factory.parent as ts.ClassDeclaration;
  const seen = new Set<ts.Node>();
  const isLookedUp = (node: ts.Expression): boolean => {
    if (seen.has(node)) return false;
    seen.add(node);
    if (isAccess(node)) return true;
    if (ts.isIdentifier(node)) {
      const local = localNamed(node, scopes);
      const value = local && ts.isVariableDeclaration(local) ? local.initializer : undefined;
      return !local || (value !== undefined && alternativesOf(value).some(isLookedUp));
    }
    const name = ts.isCallExpression(node) ? accessOf(node.expression)?.name : undefined;
    const own = members
      .filter(ts.isMethodDeclaration)
      .filter((method) => isStatic(method) && nameOf(method.name) === name);
    if (own.length === 0) return /^(get|find|at)$/.test(name ?? "");
    return own.flatMap(returnedBy).flatMap(alternativesOf).some(isLookedUp);
  };
  return returnedBy(factory)
    .flatMap(branchesOf)
    .filter((result) => {
      seen.clear();
      return alternativesOf(result).some(isLookedUp);
    });
}

function branchesOf(result: ts.Expression): ts.Expression[] {
  const node = unwrap(result);
  return ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].flatMap(branchesOf)
    : [result];
}
