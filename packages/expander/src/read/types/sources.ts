import * as ts from "typescript";
import { ANY, type TypeSource, written } from "../../model/field.js";
import { isStatic } from "../../syntax/classes.js";
import { primitiveType, referencesIn } from "../../syntax/expressions.js";
import { contains, hasModifier, isBroken, nameOf } from "../../syntax/nodes.js";

const ANY_ARRAY: TypeSource = { kind: "keyword", text: "any[]" };

/** Classes whose instance type is their name, with the number of type arguments that they need. */
const WELL_KNOWN = new Set(["Date", "URL", "RegExp", "Array1", "Set1", "Map2"]);

const isPrivate = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.PrivateKeyword);

function evident(expression: ts.Expression): TypeSource[] {
  const primitive = ts.isTemplateExpression(expression) ? "string" : primitiveType(expression);
  if (primitive) return [{ kind: "keyword", text: primitive }];
  const items = new Set(
    ts.isArrayLiteralExpression(expression) ? expression.elements.map(primitiveType) : [],
  );
  if (items.size === 1 && !items.has(undefined)) {
    return [{ kind: "keyword", text: `${[...items][0]}[]` }];
  }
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

/**
 * An initializer can be repeated beside the class, for its type, when it uses nothing that only the
 * class can see.
 */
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
  // A declaration file drops the type of a private property, so there the initializer is the better
  // source.
  const isHidden = indexed.length === 0 || isPrivate(node);
  return [...evident(initializer), ...(isHidden ? repeatable(initializer, node) : []), ...indexed];
}

/** Whether a type can be had by indexing the parameters of the constructor or method. */
function canBeIndexed(node: ts.SignatureDeclaration): boolean {
  if (!ts.isMethodDeclaration(node)) return true;
  if (ts.isPrivateIdentifier(node.name)) return false;
  // Type arguments can be applied only to a method that `typeof` reaches.
  return !node.typeParameters || (isStatic(node) && !isPrivate(node));
}

export function parameterTypes(node: ts.ParameterDeclaration, index: number): TypeSource[] {
  const { type, initializer, parent } = node;
  const rest = node.dotDotDotToken !== undefined;
  const isProperty = ts.isParameterPropertyDeclaration(node, parent) && !isPrivate(node);
  const indexed: TypeSource[] = [];
  if (isProperty) indexed.push({ kind: "property", name: nameOf(node.name)! });
  if (canBeIndexed(parent)) indexed.push({ kind: "parameter", index, rest });

  if (type) return [...written(type), ...indexed];
  if (!initializer) return [rest ? ANY_ARRAY : ANY, ...indexed];
  const needsCopy = !isProperty && (isPrivate(parent) || !canBeIndexed(parent));
  return [...evident(initializer), ...(needsCopy ? repeatable(initializer, node) : []), ...indexed];
}
