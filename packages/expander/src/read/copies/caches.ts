// Properties that remember what was computed from others. In a copy with other values they are stale.
import * as ts from "typescript";
import { isUpdate, returnedBy, testsAround } from "../../syntax/bodies.js";
import { isInert, operatorOf, propertyOfThis } from "../../syntax/expressions.js";
import { contains } from "../../syntax/nodes.js";
import type { Change, Changes } from "./changes.js";
import type { Family } from "./family.js";
import { Sources } from "./sources.js";

/** `sure` if dropping it changes no answer, and `likely` if it may be state with a late default. */
export type CacheKind = "sure" | "likely";

/** The tests that the change stands under, and those of the early returns before it. */
function guardsOf({ node, member }: Change): ts.Node[] {
  const { statements = [] } = (member as ts.MethodDeclaration).body ?? {};
  const exits = [...statements]
    .filter(ts.isIfStatement)
    .filter(
      ({ end, thenStatement }) => end <= node.pos && contains(thenStatement, ts.isReturnStatement),
    );
  const fallsBack = isUpdate(node) && /^(\?\?|\|\|)=$/.test(operatorOf(node));
  return [
    ...testsAround(node),
    ...exits.map(({ expression }) => expression),
    ...(fallsBack ? [node.left] : []),
  ];
}

function isReturned({ property, member }: Change, family: Family): boolean {
  const returned = returnedBy(member as ts.MethodDeclaration);
  const isNamed = (root: ts.Node): boolean =>
    contains(root, (node) => propertyOfThis(node) === property);
  return returned.some(isNamed) || new Sources(family, returned).properties.has(property);
}

/** Whether the change fills the property from other state, unless an earlier call has done so. */
function fills(change: Change, family: Family, changes: Changes): boolean {
  const { property, node, value, depth, member } = change;
  if (!change.isLater || ts.isSetAccessor(member)) return false;
  const written = ts.isCallExpression(node) ? node.arguments : [value];
  const sources = new Sources(family, written);
  const others = [...sources.properties].filter((name) => name !== property);
  if (others.length === 0 && !sources.isOpen) return false;
  // A table of results is filled for an argument. A single value that takes one is no result.
  if (depth === 0 && (sources.hasArgument || sources.properties.has(property))) return false;
  const tested = new Sources(family, guardsOf(change)).properties;
  if (tested.has(property)) return depth === 0 || isReturned(change, family);
  // As under `if (this.isDirty)`, in a getter that also resets that flag.
  const hasFlag = changes.by(member).some((other) => tested.has(other.property));
  return hasFlag && isReturned(change, family);
}

/** Whether the change only empties the property, as `this.area = undefined` or `this.memo.clear()`. */
function empties({ node, value }: Change): boolean {
  if (value) return isInert(value) || (ts.isNewExpression(value) && !value.arguments?.length);
  return ts.isDeleteExpression(node) || (ts.isCallExpression(node) && node.arguments.length <= 1);
}

function fillsOf(property: string, family: Family, changes: Changes): Change[] {
  const all = changes.of(property);
  const filling = all.filter((change) => fills(change, family, changes));
  return all.every((change) => filling.includes(change) || empties(change)) ? filling : [];
}

export function cacheKind(
  property: string,
  family: Family,
  changes: Changes,
): CacheKind | undefined {
  const filling = fillsOf(property, family, changes);
  if (filling.length === 0) return flagKind(property, family, changes);
  const isSure = (change: Change): boolean =>
    isReturned(change, family) && !Sources.of([change], family).isVolatile;
  return filling.every(isSure) ? "sure" : "likely";
}

/** A flag that says whether a cache is filled shares that cache's fate. */
function flagKind(flag: string, family: Family, changes: Changes): CacheKind | undefined {
  const own = changes.of(flag);
  const isFlag =
    own.some(({ isLater }) => isLater) && own.every(({ value }) => value && isInert(value));
  if (!isFlag) return undefined;
  const isGuardedByFlag = (change: Change): boolean =>
    own.some(({ member }) => member === change.member) &&
    new Sources(family, guardsOf(change)).properties.has(flag);
  const cache = changes.properties.find(
    (other) => other !== flag && fillsOf(other, family, changes).some(isGuardedByFlag),
  );
  return cache === undefined ? undefined : cacheKind(cache, family, changes);
}
