// The properties that a class inherits, wherever they are declared.
import { posix } from "node:path";
import * as ts from "typescript";
import type { Ancestor, Lookups } from "../../model/lookups.js";
import { publicName } from "../../names.js";
import {
  instanceMembers,
  isPublic,
  membersNamed,
  parameterProperties,
} from "../../syntax/classes.js";
import { unwrap } from "../../syntax/expressions.js";
import { fileOf, isBroken, isInstalled, nameOf, textOf } from "../../syntax/nodes.js";

export interface InheritedMember {
  readonly name: string;
  /** For a get/set pair, its set accessor. A key that a mapped type makes up has none. */
  readonly node: ts.Node | undefined;
  /** A mapped-type helper may have changed what the declaration says. */
  readonly isOptional: boolean;
  readonly isPublic: boolean;
  /** Absent for a member that comes from beyond the class declarations. */
  readonly ancestor: Ancestor | undefined;
}

function declaredBy(ancestor: Ancestor): InheritedMember[] {
  const { node: owner } = ancestor;
  const members = [...parameterProperties(owner), ...instanceMembers(owner)];
  return members.flatMap((member): InheritedMember[] => {
    const name = nameOf(member.name);
    if (name === undefined || name.startsWith("#") || ts.isMethodDeclaration(member)) return [];
    const node = membersNamed(owner, name).find(ts.isSetAccessor) ?? member;
    const isOptional = (node as ts.PropertyDeclaration).questionToken !== undefined;
    return [{ name, node, isOptional, isPublic: isPublic(node), ancestor }];
  });
}

/** The members of the ancestors that are class declarations, nearest first. It only parses. */
export function declaredMembers(
  owner: ts.ClassDeclaration,
  { ancestry }: Lookups,
): InheritedMember[] {
  return ancestry.of(owner).ancestors.flatMap(declaredBy);
}

/** The members that come from a mixin, a mapped-type helper or a global. It loads the checker. */
export function computedMembers(owner: ts.ClassDeclaration, lookups: Lookups): InheritedMember[] {
  const { types, ancestry } = lookups;
  const { beyond } = ancestry.of(owner);
  const type = beyond && types.of(beyond);
  if (type?.kind !== "object") return [];
  return type.properties
    .filter(({ isMethod, name }) => !isMethod && !name.startsWith("#"))
    .map(({ name, declaration, isOptional, isPublic }) => {
      const node = declaration && types.declarationOf(declaration);
      return { name, node, isOptional, isPublic, ancestor: undefined };
    });
}

export function inheritedMember(
  name: string,
  owner: ts.ClassDeclaration,
  lookups: Lookups,
): InheritedMember | undefined {
  const isNamed = (member: InheritedMember): boolean => member.name === name;
  return (
    declaredMembers(owner, lookups).find(isNamed) ?? computedMembers(owner, lookups).find(isNamed)
  );
}

/** Whether the lineage ends in a call, or in a constant that may hold a call's result. */
export function hasComputedParent(
  owner: ts.ClassDeclaration,
  { ancestry, types }: Lookups,
): boolean {
  const { beyond } = ancestry.of(owner);
  if (!beyond) return false;
  const parent = unwrap(beyond.expression);
  return ts.isCallExpression(parent) || types.declarationsOf(parent).some(ts.isVariableDeclaration);
}

/** Whether an installed package declares the member. */
export function isOfPackage({ node }: InheritedMember): boolean {
  return node !== undefined && isInstalled(fileOf(node).fileName);
}

/** Why the class may inherit more than can be seen, to complete "because ...". */
export function whyUnseen(owner: ts.ClassDeclaration, lookups: Lookups): string | undefined {
  const { ancestors, beyond } = lookups.ancestry.of(owner);
  const broken = ancestors.find(({ node }) => isBroken(node) && fileOf(node) !== fileOf(owner));
  if (broken) return `${posix.basename(fileOf(broken.node).fileName)} has a syntax error`;
  const type = beyond && lookups.types.of(beyond);
  if (type?.kind === "unresolved") return type.reason;
  return type?.kind === "keyword" ? `${textOf(beyond!.expression)} has no type` : undefined;
}

/** The keys of the fields that the class's builder has from its ancestors' builders. */
export function inheritedFieldKeys(owner: ts.ClassDeclaration, lookups: Lookups): Set<string> {
  const keys = lookups.ancestry.of(owner).ancestors.flatMap(({ node, hasBuilder, isCompiled }) => {
    if (!hasBuilder) return [];
    if (isCompiled) return compiledFieldKeys(node, lookups);
    return lookups.targetOf(node)?.fields.map(({ key }) => key) ?? [];
  });
  return new Set(keys);
}

/** The inherited fields that a class without `@Builder` in between initializes. */
export function overriddenBetween(owner: ts.ClassDeclaration, lookups: Lookups): string[] {
  const { ancestors } = lookups.ancestry.of(owner);
  const built = ancestors.findIndex(({ hasBuilder }) => hasBuilder);
  const initialized = ancestors
    .slice(0, Math.max(built, 0))
    .flatMap(({ node }) => instanceMembers(node).filter(ts.isPropertyDeclaration))
    .flatMap(({ name, initializer }) => (initializer && nameOf(name)) ?? []);
  if (initialized.length === 0) return [];
  const keys = inheritedFieldKeys(owner, lookups);
  return [...new Set(initialized.filter((name) => !name.startsWith("#")).map(publicName))].filter(
    (key) => keys.has(key),
  );
}

/** Every release lists a class's own fields in the member `order` of its `$Model`. */
export function compiledFieldKeys(owner: ts.ClassDeclaration, { scopes }: Lookups): string[] {
  const name = nameOf(owner.name) ?? "";
  const beside = scopes.declaredIn(owner.parent);
  const inside = (beside.get(name) ?? [])
    .filter(ts.isModuleDeclaration)
    .flatMap(({ body }) => (body && scopes.declaredIn(body).get("$Model")) ?? []);
  const order = [...inside, ...(beside.get(`${name}$Model`) ?? [])]
    .filter(ts.isInterfaceDeclaration)
    .flatMap(({ members }) => members.filter(ts.isPropertySignature))
    .find((member) => nameOf(member.name) === "order")?.type;
  if (!order || !ts.isTupleTypeNode(order)) return [];
  return order.elements
    .filter(ts.isLiteralTypeNode)
    .flatMap(({ literal }) => nameOf(literal) ?? []);
}
