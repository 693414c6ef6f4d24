import * as ts from "typescript";
import type { Declared } from "../../model/field.js";
import { isConstant } from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { isFunction, unwrap } from "../../syntax/expressions.js";
import { hasModifier, nameOf, spanOf } from "../../syntax/nodes.js";
import { propertyTypes } from "../types/sources.js";

const ONLY_DECLARED = "it is only declared, and neither include nor declared takes it in";

/** Why a member is not a field whatever the constructor does, to complete "because ...". */
export function whyNotAField(node: ts.ClassElement): string | undefined {
  if (!ts.isPropertyDeclaration(node)) return "it is not a property";
  if (hasModifier(node, ts.SyntaxKind.StaticKeyword)) return "it is static";
  if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return ONLY_DECLARED;
  if (hasModifier(node, ts.SyntaxKind.AbstractKeyword)) return "it is abstract";
  if (nameOf(node.name) === undefined) return "its name is computed";
  if (!node.type && node.initializer && isFunction(unwrap(node.initializer))) {
    return "it is a function without a type annotation";
  }
  return isConstant(node) ? "it is a readonly literal without a type annotation" : undefined;
}

export function isOrdinary(node: ts.ClassElement): node is ts.PropertyDeclaration {
  return whyNotAField(node) === undefined;
}

export function isOnlyDeclared(node: ts.ClassElement): node is ts.PropertyDeclaration {
  return whyNotAField(node) === ONLY_DECLARED && nameOf(node.name) !== undefined;
}

export function declareProperty(node: ts.PropertyDeclaration): Declared {
  const name = nameOf(node.name)!;
  return {
    name,
    span: spanOf(node.name),
    nodes: [node],
    types: propertyTypes(node, name),
    optional: node.questionToken !== undefined,
    hasDefault: node.initializer !== undefined,
    doc: docOf(node),
    assigned: node,
    property: name,
  };
}
