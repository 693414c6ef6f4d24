// What the set accessor of a field writes.
import * as ts from "typescript";
import { changedBy, walkWithThis } from "../../syntax/bodies.js";
import { accessOf, isThis, propertyOfThis } from "../../syntax/expressions.js";
import type { Changes } from "./changes.js";
import type { Family, LiveField } from "./family.js";

export interface AccessorWrites {
  readonly written: readonly string[];
  /** Whether that is all that it does to the instance, and a copy can have those properties. */
  readonly areAll: boolean;
}

/** Whether the node hands the instance to code that cannot be read, as `store.set(this, value)`. */
function escapes(node: ts.Node, family: Family): boolean {
  if (node.kind === ts.SyntaxKind.SuperKeyword) return true;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return accessOf(node.parent) === undefined;
  if (!ts.isCallExpression(node)) return false;
  const method = accessOf(node.expression);
  if (!method) return false;
  if (isThis(method.object)) return family.codeNamed(method.name).length === 0;
  const isCommand = ts.isExpressionStatement(node.parent) && changedBy(node).length === 0;
  return isCommand && propertyOfThis(method.object) !== undefined;
}

export function accessorWrites(
  { field }: LiveField,
  family: Family,
  changes: Changes,
): AccessorWrites {
  const setter = field.accessor && family.codeNamed(field.accessor.name).find(ts.isSetAccessor);
  if (!setter) return { written: [], areAll: false };
  const written = [...new Set(changes.by(setter).map(({ property }) => property))];
  let isOpaque = false;
  for (const code of changes.reachedFrom([setter])) {
    walkWithThis(code, (node) => void (isOpaque ||= escapes(node, family)));
  }
  const canBeHad = (name: string): boolean =>
    family.fields.some(({ property }) => property === name) ||
    (family.declarationOf(name) !== undefined &&
      family.canReach(name) &&
      family.answerFor(name) !== "ignore");
  return { written, areAll: written.length > 0 && !isOpaque && written.every(canBeHad) };
}
