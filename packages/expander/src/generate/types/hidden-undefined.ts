// `$set({ x: undefined })` skips a required field unless its type is seen to allow `undefined`. An
// imported alias may allow it unseen. The model lists such fields, so that they stay missing.
import * as ts from "typescript";
import type { Field } from "../../model/field.js";
import type { Scopes } from "../../syntax/scopes.js";
import type { GenerateContext } from "../context.js";

const STANDARD_OBJECTS = /^(?:(?:Readonly)?(?:Array|Map|Set)|Date|Promise|Record|RegExp|URL)$/;

function mayBeAlias(name: ts.EntityName, scopes: Scopes): boolean {
  if (!ts.isIdentifier(name)) return true;
  const declarations = scopes.lookUp(ts.idText(name), name);
  if (declarations.length === 0) return !STANDARD_OBJECTS.test(ts.idText(name));
  // A type parameter is left out, or no generic function could pass its own `T` to `$set`.
  const tests = [
    ts.isClassDeclaration,
    ts.isInterfaceDeclaration,
    ts.isEnumDeclaration,
    ts.isTypeParameterDeclaration,
  ];
  return !declarations.some((declaration) => tests.some((test) => test(declaration)));
}

function isOpaque(type: ts.TypeNode, scopes: Scopes): boolean {
  if (ts.isParenthesizedTypeNode(type)) return isOpaque(type.type, scopes);
  if (ts.isUnionTypeNode(type)) return type.types.some((part) => isOpaque(part, scopes));
  if (ts.isTypeReferenceNode(type)) return mayBeAlias(type.typeName, scopes);
  const tests = [
    ts.isIndexedAccessTypeNode,
    ts.isTypeQueryNode,
    ts.isImportTypeNode,
    ts.isConditionalTypeNode,
  ];
  return tests.some((test) => test(type));
}

export function mayHideUndefined(field: Field, { model }: GenerateContext): boolean {
  const [source] = field.types;
  if (!field.required || field.collection || field.admits.undefined) return false;
  if (source?.kind === "written") return isOpaque(source.node, model.scopes);
  return source?.kind !== "keyword";
}
