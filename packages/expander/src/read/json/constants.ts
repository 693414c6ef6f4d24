// The types that literals, enums and constants spell.
import * as ts from "typescript";
import type { JsonType } from "../../model/json.js";
import { unwrap } from "../../syntax/expressions.js";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { simple, unionOf } from "./shapes.js";

export function literalOf(node: ts.Node): JsonType | undefined {
  if (ts.isStringLiteralLike(node)) return { kind: "literal", value: node.text };
  if (ts.isNumericLiteral(node)) return { kind: "literal", value: Number(node.text) };
  if (node.kind === ts.SyntaxKind.TrueKeyword) return { kind: "literal", value: true };
  if (node.kind === ts.SyntaxKind.FalseKeyword) return { kind: "literal", value: false };
  if (node.kind === ts.SyntaxKind.NullKeyword) return simple("null");
  const isNegative = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  if (!isNegative || !ts.isNumericLiteral(node.operand)) return undefined;
  return { kind: "literal", value: -Number(node.operand.text) };
}

function successorOf(previous: JsonType | undefined): JsonType | undefined {
  const isCounted = previous?.kind === "literal" && typeof previous.value === "number";
  return isCounted ? { kind: "literal", value: Number(previous.value) + 1 } : undefined;
}

/**
 * An enum's members by name. One whose value is computed is read from the enum at run time, if
 * `isInScope` of the class.
 */
export function enumMembers(
  declarations: readonly ts.EnumDeclaration[],
  isInScope: boolean,
): Map<string, JsonType | undefined> {
  const members = new Map<string, JsonType | undefined>();
  for (const declaration of declarations) {
    const isAmbient =
      hasModifier(declaration, ts.SyntaxKind.DeclareKeyword) &&
      !hasModifier(declaration, ts.SyntaxKind.ConstKeyword);
    let next: JsonType | undefined = { kind: "literal", value: 0 };
    for (const { name: nameNode, initializer } of declaration.members) {
      const name = nameOf(nameNode) ?? "";
      const implied: JsonType | undefined = isAmbient ? undefined : next;
      const value: JsonType | undefined = initializer ? literalOf(initializer) : implied;
      const member = { kind: "member", enum: ts.idText(declaration.name), name } as const;
      members.set(name, value ?? (isInScope ? member : undefined));
      next = successorOf(value);
    }
  }
  return members;
}

function isConstAssertion(node: ts.Node): boolean {
  if (ts.isSatisfiesExpression(node)) return isConstAssertion(node.expression);
  return ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
}

/** The `[...]` or `{...}` of `const NAME = ... as const`, given `typeof NAME`. */
function constantOf(type: ts.TypeNode, scopes: Scopes): ts.Expression | undefined {
  if (ts.isParenthesizedTypeNode(type)) return constantOf(type.type, scopes);
  if (!ts.isTypeQueryNode(type)) return undefined;
  const variable = scopes.lookUp(nameOf(type.exprName) ?? "", type).find(ts.isVariableDeclaration);
  const initializer = variable?.type ? undefined : variable?.initializer;
  return initializer && isConstAssertion(initializer) ? unwrap(initializer) : undefined;
}

/**
 * `(typeof LIST)[number]` and `(typeof TABLE)[keyof typeof TABLE]`, which often take an enum's
 * place.
 */
export function constantValues(
  { objectType, indexType }: ts.IndexedAccessTypeNode,
  scopes: Scopes,
): JsonType | undefined {
  const constant = constantOf(objectType, scopes);
  if (!constant) return undefined;
  const isEveryKey =
    ts.isTypeOperatorNode(indexType) &&
    indexType.operator === ts.SyntaxKind.KeyOfKeyword &&
    constantOf(indexType.type, scopes) === constant;
  let values: readonly ts.Node[];
  if (ts.isArrayLiteralExpression(constant) && indexType.kind === ts.SyntaxKind.NumberKeyword) {
    values = constant.elements;
  } else if (ts.isObjectLiteralExpression(constant) && isEveryKey) {
    values = constant.properties.map((part) =>
      ts.isPropertyAssignment(part) ? part.initializer : part,
    );
  } else return undefined;
  const literals = values.map(literalOf);
  return literals.every((literal) => literal !== undefined) ? unionOf(literals) : undefined;
}
