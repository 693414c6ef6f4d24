// The members that have one fixed value and are no field, such as `readonly kind = "dog"`.
import * as ts from "typescript";
import type { Literal } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { instanceMembers, isConstant, isDeclared } from "../../syntax/classes.js";
import { isEntityName, unwrap } from "../../syntax/expressions.js";
import { hasModifier, nameOf, textOf } from "../../syntax/nodes.js";

export interface Tag {
  readonly name: string;
  readonly node: ts.ClassElement;
  readonly value: Literal;
}

function literalIn(expression: ts.Expression): Literal | undefined {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  const text = textOf(node);
  if (text === "true" || text === "false") return text === "true";
  const number = Number(text.replace(/[_\s]/g, ""));
  return Number.isFinite(number) ? number : undefined;
}

function isAsConst(node: ts.Node | undefined): node is ts.AssertionExpression {
  return !!node && ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
}

/** Spares the checker the members whose text shows that they have more than one value. */
function mayBeFixed(node: ts.PropertyDeclaration | ts.GetAccessorDeclaration): boolean {
  const { type } = node;
  if (type) {
    return (
      ts.isLiteralTypeNode(type) ||
      (ts.isTypeReferenceNode(type) && ts.isQualifiedName(type.typeName))
    );
  }
  if (ts.isGetAccessor(node)) {
    const [first] = node.body?.statements ?? [];
    return !!first && ts.isReturnStatement(first) && isAsConst(first.expression);
  }
  const { initializer } = node;
  if (!initializer) return false;
  const isReadonly = hasModifier(node, ts.SyntaxKind.ReadonlyKeyword);
  return isAsConst(initializer) || (isReadonly && isEntityName(initializer));
}

function fixedValue(node: ts.ClassElement, { types }: Lookups): Literal | undefined {
  if (!ts.isPropertyDeclaration(node) && !ts.isGetAccessor(node)) return undefined;
  if (ts.isPropertyDeclaration(node) && isConstant(node)) return literalIn(node.initializer!);
  const mayBeUnset = node.questionToken ?? isDeclared(node);
  if (mayBeUnset || !mayBeFixed(node)) return undefined;
  const type = types.of(node.type ?? node);
  return type.kind === "literal" ? type.value : undefined;
}

export function tagsIn(
  owner: ts.ClassDeclaration,
  isField: (name: string) => boolean,
  lookups: Lookups,
): Tag[] {
  return instanceMembers(owner).flatMap((node) => {
    const name = nameOf(node.name);
    if (name === undefined || isField(name)) return [];
    const value = fixedValue(node, lookups);
    return value === undefined ? [] : [{ name, node, value }];
  });
}
