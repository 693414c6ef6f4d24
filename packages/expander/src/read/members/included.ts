// The options `include`, `declared` and `inherited`: fields for names that are no ordinary property.
import * as ts from "typescript";
import type { Span } from "../../api.js";
import type { Report } from "../../catalogue/index.js";
import type { Located } from "../../model/annotations.js";
import { ANY, type Declared, type TypeSource } from "../../model/field.js";
import { isSpread } from "../../model/flow.js";
import { type Lookups, sourceAncestors } from "../../model/lookups.js";
import type { Options } from "../../model/options.js";
import type { Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import {
  constructorOf,
  instanceMembers,
  membersNamed,
  parametersOf,
  parentOf,
} from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { fileOf, nameOf, spanOf } from "../../syntax/nodes.js";
import { readKeys } from "../constructor/keys.js";
import type { ReadContext } from "../context.js";
import { alwaysAssigned } from "../flow/definite.js";
import { declarePair } from "./accessors.js";
import {
  computedMembers,
  declaredMembers,
  hasComputedParent,
  inheritedFieldKeys,
  type InheritedMember,
  inheritedMember,
  isOfPackage,
  whyUnseen,
} from "./inherited.js";
import { declareProperty, isOnlyDeclared, isOrdinary, whyNotAField } from "./properties.js";

export interface Included {
  /** Fields that the builder assigns, unless the constructor takes them. */
  readonly properties: Declared[];
  /** Keys of the options object. */
  readonly keys: Located[];
}

const SELF: TypeSource = { kind: "self" };

function declareOnlyDeclared(node: ts.PropertyDeclaration): Declared {
  return { ...declareProperty(node), assigned: undefined, timing: "first" };
}

/** An inherited property of which only the name is known. */
function declareUnseen(name: string, span: Span): Declared {
  return {
    name,
    span,
    nodes: [],
    types: [{ kind: "option", of: SELF, name, otherwise: ANY }],
    optional: true,
    hasDefault: false,
    hasFallback: true,
    doc: undefined,
    timing: "first",
    property: name,
    isDeclaredElsewhere: true,
    requiredBy: { of: [SELF], name },
  };
}

/** Whether the constructor of the member's class, or of one below it, always assigns it. */
function isConstructed(
  { name, node }: InheritedMember,
  owner: ts.ClassDeclaration,
  lookups: Lookups,
): boolean {
  const declaring = node?.parent as ts.ClassDeclaration;
  const ancestors = sourceAncestors(owner, lookups);
  const below = ancestors.includes(declaring)
    ? ancestors.slice(0, ancestors.indexOf(declaring))
    : ancestors;
  const constructors = [...below, declaring].flatMap((one) => constructorOf(one) ?? []);
  return constructors.some(({ body }) => alwaysAssigned(body!).has(name));
}

function declareInherited(
  member: InheritedMember,
  span: Span,
  owner: ts.ClassDeclaration,
  lookups: Lookups,
): Declared {
  const { name, node, isOptional } = member;
  const unseen = { ...declareUnseen(name, span), doc: node && docOf(node), inherited: node };
  const known: Declared = { ...unseen, types: [{ kind: "property", name }], requiredBy: undefined };
  if (node && ts.isParameter(node)) return known;
  // A declaration file shows no default. So its type is demanded of the chain, and not at run time.
  if (!node || !ts.isClassElement(node) || fileOf(node).isDeclarationFile) {
    return member.isPublic ? unseen : known;
  }
  const declared = ts.isSetAccessor(node) ? declarePair(node, lookups) : undefined;
  const hasFallback = isConstructed(member, owner, lookups);
  return {
    ...known,
    optional: (declared?.optional ?? isOptional) || hasFallback,
    hasDefault: declared?.hasDefault ?? (node as ts.PropertyDeclaration).initializer !== undefined,
    hasFallback,
    accessor: declared && { ...declared.accessor!, backing: undefined },
    doc: declared?.doc ?? known.doc,
  };
}

/** What `inherited: true` includes, the furthest ancestor's properties first. */
function publicInherited(
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
  { declared }: Options,
  lookups: Lookups,
): InheritedMember[] {
  const computed = hasComputedParent(owner, lookups) ? computedMembers(owner, lookups) : [];
  const all = [...declaredMembers(owner, lookups), ...computed];
  const own = [...instanceMembers(owner), ...(signature ? parametersOf(signature.node) : [])];
  const taken = new Set([
    ...own.flatMap(({ name }) => nameOf(name) ?? []).map(publicName),
    ...inheritedFieldKeys(owner, lookups),
    ...(signature?.flow.always ?? []),
  ]);
  const isProperty = ({ node }: InheritedMember): boolean => {
    if (!node || !ts.isClassElement(node)) return true;
    return isOrdinary(node) || (declared && isOnlyDeclared(node));
  };
  const level = (member: InheritedMember): number =>
    all.findIndex(({ ancestor }) => ancestor === member.ancestor);
  return all
    .filter((member) => all.find(({ name }) => name === member.name) === member)
    .filter((member) => member.isPublic && !member.ancestor?.hasBuilder && !isOfPackage(member))
    .filter((member) => isProperty(member) && !taken.has(publicName(member.name)))
    .sort((a, b) => level(b) - level(a));
}

/** Whether the options type or the constructor's body names the key. */
function isShownKey(name: string, signature: Signature | undefined): boolean {
  if (!signature?.options) return false;
  const { options, flow } = signature;
  if (readKeys(options).has(name)) return true;
  return options.hasUnseenKeys && flow.reads.some(({ key }) => key === name);
}

/** Whether a name that the class does not declare is a key of its options object. */
function isKey(name: string, signature: Signature | undefined, mayBeMember: boolean): boolean {
  if (!signature?.options) return false;
  const { options, flow } = signature;
  if (isShownKey(name, signature)) return true;
  if (!options.hasUnseenKeys) return false;
  return options.holder !== undefined || isSpread(flow, options.index) || !mayBeMember;
}

export function readIncluded(
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
  options: Options,
  context: ReadContext,
): Included {
  const { report } = context;
  const isListed = (name: string | undefined): boolean =>
    options.include.some(({ value }) => value === name);
  const isWanted = (node: ts.PropertyDeclaration): boolean =>
    options.declared || isListed(nameOf(node.name));
  const properties = owner.members.filter(isOnlyDeclared).filter(isWanted).map(declareOnlyDeclared);
  const keys: Located[] = [];

  const parent = parentOf(owner);
  if (options.inherited && parent) {
    for (const member of publicInherited(owner, signature, options, context)) {
      if (isListed(member.name) || isShownKey(member.name, signature)) continue;
      properties.push(declareInherited(member, spanOf(parent), owner, context));
    }
  }

  for (const name of distinctNames(options.include, report)) {
    const { value, span } = name;
    const members = membersNamed(owner, value);
    const setter = members.find(ts.isSetAccessor);
    const pair = setter && declarePair(setter, context);
    const isParameter =
      signature && parametersOf(signature.node).some((one) => nameOf(one.name) === value);
    if (isParameter || members.some(isOnlyDeclared)) continue;

    const mayBeInherited = members.length === 0 && !isShownKey(value, signature);
    const inherited = mayBeInherited ? inheritedMember(value, owner, context) : undefined;
    const mayBeUnseen = mayBeInherited && !inherited && mayInheritMore(owner, context);
    if (pair?.accessor?.backing) properties.push(pair);
    else if (inherited?.node && ts.isGetAccessor(inherited.node)) {
      report("notAField", span, { name: value, reason: "it has no set accessor" });
    } else if (inherited) properties.push(declareInherited(inherited, span, owner, context));
    else if (isKey(value, signature, mayBeUnseen || pair !== undefined)) keys.push(name);
    else if (pair) properties.push(pair);
    else if (mayBeUnseen) properties.push(declareUnseen(value, span));
    else if (members.length === 0) {
      report("unknownField", span, { where: "include", name: value, owner: nameOf(owner.name)! });
    } else if (!members.some(isOrdinary)) {
      const reason = members.some(ts.isGetAccessor)
        ? "it has no set accessor"
        : whyNotAField(members[0]!)!;
      report("notAField", span, { name: value, reason });
    }
  }
  return { properties, keys };
}

/** Whether a parent is unseen, or a built-in class such as `Error`, or a mixin's parameter. */
function mayInheritMore(owner: ts.ClassDeclaration, lookups: Lookups): boolean {
  const { beyond } = lookups.ancestry.of(owner);
  return (
    whyUnseen(owner, lookups) !== undefined ||
    (!!beyond && lookups.types.of(beyond).kind !== "object")
  );
}

/** For a method, which has no properties. */
export function readIncludedKeys(
  signature: Signature,
  { include }: Options,
  owner: string,
  { report }: ReadContext,
): Located[] {
  return distinctNames(include, report).filter(({ value, span }) => {
    if (isKey(value, signature, false)) return true;
    report("unknownField", span, { where: "include", name: value, owner });
    return false;
  });
}

function distinctNames(names: readonly Located[], report: Report): Located[] {
  return names.filter(({ value, span }, index) => {
    const isFirst = names.findIndex((other) => other.value === value) === index;
    if (!isFirst) report("repeated", span, { what: `"${value}"` });
    return isFirst;
  });
}
