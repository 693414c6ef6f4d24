// The parts of a written type that generated code copies or names. Aliases are followed within the
// file. Where that does not settle a question, the facts do.
import * as ts from "typescript";
import type { TypeFact } from "../../facts/index.js";
import type { CollectionKind, Field } from "../../model/field.js";
import type { Lookups } from "../../model/lookups.js";
import { unwrap } from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { presentMembers } from "./lookup.js";

const ALIAS_DEPTH = 16;
const GLOBALS: ReadonlyMap<string, CollectionKind> = new Map([
  ["Array", "array"],
  ["ReadonlyArray", "array"],
  ["Iterable", "array"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
  ["Record", "record"],
]);

const isNull = (node: ts.TypeNode): boolean =>
  ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
const isNullish = (node: ts.TypeNode): boolean =>
  isNull(node) || node.kind === ts.SyntaxKind.UndefinedKeyword;

/** The name of a reference to a global type. */
function globalName(node: ts.TypeNode, scopes: Scopes): string | undefined {
  const name = ts.isTypeReferenceNode(node) ? nameOf(node.typeName) : undefined;
  return name !== undefined && scopes.lookUp(name, node).length === 0 ? name : undefined;
}

function declarationOf(node: ts.TypeNode, scopes: Scopes): readonly ts.Node[] {
  return ts.isTypeReferenceNode(node) ? scopes.lookUp(nameOf(node.typeName) ?? "", node) : [];
}

/** The members of a union, with parentheses, `readonly`, `Readonly` and aliases taken off. */
function alternatives(root: ts.TypeNode, scopes: Scopes): ts.TypeNode[] {
  const followed = new Set<ts.Node>();
  const open = (node: ts.TypeNode): ts.TypeNode[] => {
    if (ts.isUnionTypeNode(node)) return node.types.flatMap(open);
    if (
      ts.isParenthesizedTypeNode(node) ||
      (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    ) {
      return open(node.type);
    }
    const argument = (node as ts.TypeReferenceNode).typeArguments?.[0];
    if (argument && globalName(node, scopes) === "Readonly") return open(argument);
    const alias = declarationOf(node, scopes).find(ts.isTypeAliasDeclaration);
    if (!alias || followed.has(alias) || followed.size > ALIAS_DEPTH) return [node];
    followed.add(alias);
    return open(alias.type);
  };
  return open(root);
}

/** The one type that is left without `null` and `undefined`. */
export function soleType(node: ts.TypeNode | undefined, scopes: Scopes): ts.TypeNode | undefined {
  const present = node ? alternatives(node, scopes).filter((type) => !isNullish(type)) : [];
  return present.length === 1 ? present[0] : undefined;
}

/** The `T` of `Partial<T>`. */
export function partialOf(node: ts.TypeNode | undefined, scopes: Scopes): ts.TypeNode | undefined {
  const type = soleType(node, scopes);
  return type && globalName(type, scopes) === "Partial"
    ? soleType((type as ts.TypeReferenceNode).typeArguments?.[0], scopes)
    : undefined;
}

/** As far as the spelling shows. It asks nothing, so it suits what every field needs. */
export function spelledAdmitted(node: ts.TypeNode | undefined, scopes: Scopes): Field["admits"] {
  const types = node ? alternatives(node, scopes) : [];
  const has = (kind: ts.SyntaxKind): boolean => types.some((type) => type.kind === kind);
  const isOpen = has(ts.SyntaxKind.AnyKeyword) || has(ts.SyntaxKind.UnknownKeyword);
  return {
    undefined: isOpen || has(ts.SyntaxKind.UndefinedKeyword) || has(ts.SyntaxKind.VoidKeyword),
    null: isOpen || types.some(isNull),
  };
}

export function admittedBy(type: TypeFact): Field["admits"] {
  const members = type.kind === "union" ? type.members : [type];
  const has = (wanted: string): boolean =>
    members.some((one) => one.kind === "keyword" && [wanted, "any", "unknown"].includes(one.name));
  return { undefined: has("undefined"), null: has("null") };
}

/** Whether only the checker can tell what the type stands for. A class or an enum is itself. */
function isComputed(node: ts.TypeNode, { types }: Lookups): boolean {
  if (!ts.isTypeReferenceNode(node)) {
    return (
      ts.isIndexedAccessTypeNode(node) ||
      ts.isConditionalTypeNode(node) ||
      ts.isTypeQueryNode(node) ||
      ts.isImportTypeNode(node)
    );
  }
  const declarations = types.declarationsOf(node.typeName);
  if (declarations.length === 0) {
    return node.typeArguments !== undefined && !GLOBALS.has(nameOf(node.typeName) ?? "");
  }
  const isOfAlias = (one: ts.Node): boolean =>
    ts.isTypeAliasDeclaration(ts.isTypeParameterDeclaration(one) ? one.parent : one);
  return declarations.some(isOfAlias);
}

export function admitted(node: ts.TypeNode | undefined, lookups: Lookups): Field["admits"] {
  const needsFacts =
    node && alternatives(node, lookups.scopes).some((one) => isComputed(one, lookups));
  return needsFacts ? admittedBy(lookups.types.of(node)) : spelledAdmitted(node, lookups.scopes);
}

/** The members that an object type or an interface declares itself. */
export function membersOf(
  node: ts.TypeNode | undefined,
  scopes: Scopes,
): readonly ts.TypeElement[] | undefined {
  const type = soleType(node, scopes);
  if (!type || ts.isTypeLiteralNode(type)) return type?.members;
  const interfaces = declarationOf(type, scopes).filter(ts.isInterfaceDeclaration);
  return interfaces.length > 0 ? interfaces.flatMap(({ members }) => members) : undefined;
}

export function showsAllMembers(node: ts.TypeNode, scopes: Scopes): boolean {
  const type = soleType(node, scopes);
  const hasParents =
    type &&
    declarationOf(type, scopes).some(
      (declaration) => ts.isInterfaceDeclaration(declaration) && declaration.heritageClauses,
    );
  return membersOf(node, scopes) !== undefined && !hasParents;
}

export interface CollectionShape {
  readonly kind: CollectionKind;
  /** The type of its items, or of its values when it has keys. */
  readonly item: ts.TypeNode | undefined;
  readonly key?: ts.TypeNode | undefined;
}

function spelledCollection(
  node: ts.TypeNode | undefined,
  scopes: Scopes,
): CollectionShape | undefined {
  const partial = partialOf(node, scopes);
  const type = partial ?? soleType(node, scopes);
  if (!type) return undefined;
  if (ts.isArrayTypeNode(type)) return { kind: "array", item: type.elementType };
  if (ts.isMappedTypeNode(type)) return { kind: "record", item: type.type };
  const [only, ...others] = membersOf(type, scopes) ?? [];
  if (only && others.length === 0 && ts.isIndexSignatureDeclaration(only)) {
    return { kind: "record", item: only.type, key: only.parameters[0]?.type };
  }
  const kind = GLOBALS.get(globalName(type, scopes) ?? "");
  const [first, second] = (type as ts.TypeReferenceNode).typeArguments ?? [];
  return (
    kind &&
    (kind === "map" || kind === "record"
      ? { kind, key: first, item: second }
      : { kind, item: first })
  );
}

export function collectionIn(type: TypeFact): CollectionShape | undefined {
  const [only, ...others] = presentMembers(type);
  if (!only || others.length > 0) return undefined;
  const { kind } = only;
  if (kind === "array" || kind === "set" || kind === "map") return { kind, item: undefined };
  if (kind === "iterable") return { kind: "array", item: undefined };
  if (kind !== "object" || only.class) return undefined;
  // A mapped type such as `Record<Size, number>` has properties that nothing declares.
  const isRecord = only.properties.every(({ declaration }) => !declaration);
  const hasEntries = only.indexes.length + only.properties.length > 0;
  return isRecord && hasEntries ? { kind: "record", item: undefined } : undefined;
}

export function collectionOf(node: ts.TypeNode, lookups: Lookups): CollectionShape | undefined {
  return spelledCollection(node, lookups.scopes) ?? collectionIn(lookups.types.of(node));
}

/** For a field without a type annotation. */
export function collectionMadeBy(
  initializer: ts.Expression | undefined,
  scopes: Scopes,
): CollectionShape | undefined {
  const made = initializer && unwrap(initializer);
  if (!made || ts.isArrayLiteralExpression(made)) return made && { kind: "array", item: undefined };
  const name = ts.isNewExpression(made) ? nameOf(made.expression) : undefined;
  const kind =
    name !== undefined && scopes.lookUp(name, made).length === 0 ? GLOBALS.get(name) : undefined;
  return kind && { kind, item: (made as ts.NewExpression).typeArguments?.at(-1) };
}
