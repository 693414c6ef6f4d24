// The type of a field that has none written, from its literal default.
import * as ts from "typescript";
import type { JsonProperty, JsonType, SimpleName } from "../../model/json.js";
import { nameOf } from "../../syntax/nodes.js";
import { literalOf } from "./constants.js";
import { objectOf } from "./operators.js";
import { simple, unionOf } from "./shapes.js";
import type { TypeReader } from "./types.js";

function arrayType(
  { elements }: ts.ArrayLiteralExpression,
  types: TypeReader,
): JsonType | undefined {
  const items = new Map<string, JsonType>();
  for (const element of elements) {
    const item = defaultType(element, types);
    if (!item) return undefined;
    items.set(JSON.stringify(item), item);
  }
  return items.size > 0 ? { kind: "array", item: unionOf([...items.values()]) } : undefined;
}

function objectType(literal: ts.ObjectLiteralExpression, types: TypeReader): JsonType | undefined {
  const properties: JsonProperty[] = [];
  for (const property of literal.properties) {
    const name = nameOf(property.name);
    const type = ts.isPropertyAssignment(property) && defaultType(property.initializer, types);
    if (name === undefined || !type) return undefined;
    properties.push({ name, type, optional: false });
  }
  return objectOf(properties, undefined);
}

/**
 * The type that the compiler infers for a variable with this initializer, where that is evident.
 */
export function defaultType(expression: ts.Expression, types: TypeReader): JsonType | undefined {
  const literal = literalOf(expression);
  if (literal) {
    return literal.kind === "literal" ? simple(typeof literal.value as SimpleName) : literal;
  }
  if (ts.isTemplateExpression(expression)) return simple("string");
  if (ts.isParenthesizedExpression(expression)) return defaultType(expression.expression, types);
  if (ts.isAssertionExpression(expression)) {
    const isConst = ts.isConstTypeReference(expression.type);
    return isConst ? literalOf(expression.expression) : types.read(expression.type);
  }
  if (ts.isArrayLiteralExpression(expression)) return arrayType(expression, types);
  if (ts.isObjectLiteralExpression(expression)) return objectType(expression, types);
  if (ts.isPropertyAccessExpression(expression)) {
    const isMember = types.reference(expression) !== undefined;
    return isMember ? types.enumNamed(expression.expression) : undefined;
  }
  if (ts.isNewExpression(expression)) {
    return types.reference(expression.expression, expression.typeArguments);
  }
  return undefined;
}
