// Objects that a class makes for itself and then works on, as `lines = new LineList()`.
// A copy cannot have its own of one: it shares the original's, or starts with a new one.
import * as ts from "typescript";
import { changedBy, isAccess, writtenBy } from "../../syntax/bodies.js";
import { instanceMembers, parentOf } from "../../syntax/classes.js";
import { isThis, unwrap } from "../../syntax/expressions.js";
import { contains, fileOf, nameOf } from "../../syntax/nodes.js";
import type { Changes } from "./changes.js";
import type { Family } from "./family.js";

/** What the run-time library can copy. */
const CONTAINER = /^(Array|Map|Set|Date|Object)$/;

function startsAtThis(node: ts.Node): boolean {
  if (isAccess(node)) return startsAtThis(unwrap(node.expression));
  return ts.isExpression(node) && isThis(node);
}

/** Whether its source shows that no method of the class changes an instance. */
function isImmutable({ expression }: ts.NewExpression, { lookups }: Family): boolean {
  const node = lookups.types.declarationsOf(expression).find(ts.isClassDeclaration);
  if (!node || fileOf(node).isDeclarationFile || parentOf(node)) return false;
  const changesThis = (inner: ts.Node): boolean =>
    [...writtenBy(inner), ...changedBy(inner)].some(startsAtThis);
  return !instanceMembers(node).some(
    (member) => !ts.isConstructorDeclaration(member) && contains(member, changesThis),
  );
}

export function isChangedHelper(property: string, family: Family, changes: Changes): boolean {
  const all = changes.of(property);
  const isAssignedInto = all.some(
    ({ depth, isLater, node }) => depth > 0 && isLater && !ts.isCallExpression(node),
  );
  if (!isAssignedInto && !changes.commanded.has(property)) return false;
  return all
    .flatMap(({ value, depth, isDuringConstruction }) =>
      value && depth === 0 && isDuringConstruction ? unwrap(value) : [],
    )
    .filter(ts.isNewExpression)
    .filter(({ expression }) => !CONTAINER.test(nameOf(expression) ?? ""))
    .some((made) => isAssignedInto || !isImmutable(made, family));
}
