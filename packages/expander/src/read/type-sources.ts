import * as ts from "typescript";
import type { TypeSource } from "../model.js";
import { contains, hasModifier, isBroken, nameOf, referencesIn } from "../syntax.js";

export const ANY: TypeSource = { kind: "keyword", text: "any" };
const ANY_ARRAY: TypeSource = { kind: "keyword", text: "any[]" };

/** Classes whose instance type is their name, with the number of type arguments that they need. */
const WELL_KNOWN = new Set(["Date", "URL", "RegExp", "Array1", "Set1", "Map2"]);

/** The widened type of a primitive literal. */
export function primitiveType(expression: ts.Expression): string | undefined {
  if (
    ts.isPrefixUnaryExpression(expression) &&
    (expression.operator === ts.SyntaxKind.MinusToken ||
      expression.operator === ts.SyntaxKind.PlusToken)
  ) {
    return ts.isNumericLiteral(expression.operand)
      ? "number"
      : ts.isBigIntLiteral(expression.operand)
        ? "bigint"
        : undefined;
  }
  if (ts.isStringLiteralLike(expression)) return "string";
  if (ts.isNumericLiteral(expression)) return "number";
  if (ts.isBigIntLiteral(expression)) return "bigint";
  return expression.kind === ts.SyntaxKind.TrueKeyword ||
    expression.kind === ts.SyntaxKind.FalseKeyword
    ? "boolean"
    : undefined;
}

function evident(expression: ts.Expression): TypeSource[] {
  const primitive = ts.isTemplateExpression(expression) ? "string" : primitiveType(expression);
  if (primitive) return [{ kind: "keyword", text: primitive }];
  const items = new Set(
    ts.isArrayLiteralExpression(expression) ? expression.elements.map(primitiveType) : [],
  );
  if (items.size === 1 && !items.has(undefined))
    return [{ kind: "keyword", text: `${[...items][0]}[]` }];
  if (
    ts.isNewExpression(expression) &&
    !isBroken(expression) &&
    WELL_KNOWN.has(`${nameOf(expression.expression)}${expression.typeArguments?.length ?? ""}`)
  ) {
    return [{ kind: "instance", expression }];
  }
  return ts.isAssertionExpression(expression) && !ts.isConstTypeReference(expression.type)
    ? written(expression.type)
    : [];
}

export function written(node: ts.TypeNode | undefined): TypeSource[] {
  return node ? [isBroken(node) ? ANY : { kind: "written", node }] : [];
}

/** An initializer can be repeated beside the class, for its type, when it uses nothing that only the class can see. */
function repeatable(expression: ts.Expression, declaration: ts.Node): TypeSource[] {
  if (isBroken(expression)) return [ANY];
  const owner = ts.findAncestor(declaration, ts.isClassLike)!;
  const parameters = ts.isParameter(declaration) ? declaration.parent.parameters : [];
  const references = referencesIn(expression);
  const isInside = [owner, ...parameters].some(
    ({ name }) => name && contains(name, (part) => references.has(nameOf(part) ?? "")),
  );
  const kinds = [
    ts.SyntaxKind.ThisKeyword,
    ts.SyntaxKind.ThisType,
    ts.SyntaxKind.SuperKeyword,
    ts.SyntaxKind.PrivateIdentifier,
    ts.SyntaxKind.MetaProperty,
  ];
  return isInside ||
    references.has("arguments") ||
    contains(expression, ({ kind }) => kinds.includes(kind))
    ? []
    : [{ kind: "inferred", expression }];
}

export function propertyTypes(node: ts.PropertyDeclaration, name: string): TypeSource[] {
  const { type, initializer } = node;
  const indexed: TypeSource[] = ts.isPrivateIdentifier(node.name)
    ? []
    : [{ kind: "property", name }];
  if (type || !initializer) return [...(type ? written(type) : [ANY]), ...indexed];
  // A declaration file drops the type of a private property, so there the initializer is the better source.
  const isHidden = indexed.length === 0 || hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  return [...evident(initializer), ...(isHidden ? repeatable(initializer, node) : []), ...indexed];
}

export function parameterTypes(node: ts.ParameterDeclaration, index: number): TypeSource[] {
  const { type, initializer, parent, dotDotDotToken } = node;
  const isProperty =
    ts.isParameterPropertyDeclaration(node, parent) &&
    !hasModifier(node, ts.SyntaxKind.PrivateKeyword);
  const isMethod = ts.isMethodDeclaration(parent);
  const isHidden =
    hasModifier(parent, ts.SyntaxKind.PrivateKeyword) ||
    (isMethod && ts.isPrivateIdentifier(parent.name));
  const isUnnameable =
    isMethod &&
    (ts.isPrivateIdentifier(parent.name) ||
      (parent.typeParameters && (isHidden || !hasModifier(parent, ts.SyntaxKind.StaticKeyword))));
  const indexed: TypeSource[] = [
    ...(isProperty ? [{ kind: "property", name: nameOf(node.name)! } as const] : []),
    ...(isUnnameable
      ? []
      : [{ kind: "parameter", index, rest: dotDotDotToken !== undefined } as const]),
  ];
  if (type || !initializer)
    return [...(type ? written(type) : [dotDotDotToken ? ANY_ARRAY : ANY]), ...indexed];
  const needsCopy = !isProperty && (isHidden || isUnnameable);
  return [...evident(initializer), ...(needsCopy ? repeatable(initializer, node) : []), ...indexed];
}
