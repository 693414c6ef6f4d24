// The class whose builder `@Builder.Nested` offers.
import * as ts from "typescript";
import type { TypeFact } from "../../facts/index.js";
import type { Declared, Nested } from "../../model/field.js";
import type { Lookups } from "../../model/lookups.js";
import { hasModifier } from "../../syntax/nodes.js";
import { presentMembers } from "../types/lookup.js";
import { soleType } from "../types/shapes.js";

function isOnlyType(declaration: ts.Node): boolean {
  return (
    ts.isInterfaceDeclaration(declaration) ||
    ts.isTypeAliasDeclaration(declaration) ||
    ts.isTypeParameterDeclaration(declaration)
  );
}

export function canBeBuilt(node: ts.ClassDeclaration, { ancestry }: Lookups): boolean {
  return ancestry.describe(node).hasBuilder && !hasModifier(node, ts.SyntaxKind.AbstractKeyword);
}

function isImportedAsType(reference: ts.TypeReferenceNode, { scopes }: Lookups): boolean {
  let head = reference.typeName;
  while (ts.isQualifiedName(head)) head = head.left;
  return scopes.lookUp(ts.idText(head), reference).some(ts.isTypeOnlyImportDeclaration);
}

function classIn(type: TypeFact, isItem: boolean, lookups: Lookups): ts.Node | undefined {
  const [only, ...others] = presentMembers(type);
  if (!only || others.length > 0) return undefined;
  if (!isItem) {
    return only.kind === "object" && only.class
      ? lookups.types.declarationOf(only.class)
      : undefined;
  }
  const ofRecord = only.kind === "object" ? only.indexes[0]?.value : undefined;
  const item = "item" in only ? only.item : ofRecord;
  return item && classIn(item, false, lookups);
}

/** @param spelled the type of the field, or of its items, where the text shows it */
export function readNested(
  field: Declared,
  spelled: ts.TypeNode | undefined,
  isCollection: boolean,
  owner: ts.ClassDeclaration,
  lookups: Lookups,
): Nested | undefined {
  const { types, scopes } = lookups;
  const sole = soleType(spelled, scopes);
  const reference = sole && ts.isTypeReferenceNode(sole) ? sole : undefined;
  const declarations = reference ? types.declarationsOf(reference.typeName) : [];
  if (reference && !declarations.every(isOnlyType)) {
    const node = declarations.find(ts.isClassDeclaration);
    if (!isImportedAsType(reference, lookups)) return { reference, node, value: undefined };
    const value = node && types.valueOf(node, owner.parent);
    return value && { reference, node, value };
  }
  // An alias from another file, or a computed type.
  const node = classIn(types.ofField(field, owner), isCollection, lookups);
  if (!node || !ts.isClassDeclaration(node) || node.typeParameters) return undefined;
  const value = canBeBuilt(node, lookups) ? types.valueOf(node, owner.parent) : undefined;
  return value && { reference: undefined, node, value };
}
