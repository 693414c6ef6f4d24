// The options `include` and `declared`: fields for names that are no ordinary property.
import * as ts from "typescript";
import type { Report } from "../../catalogue/index.js";
import type { Located } from "../../model/annotations.js";
import { ANY, type Declared, type TypeSource } from "../../model/field.js";
import { isSpread } from "../../model/flow.js";
import type { Options } from "../../model/options.js";
import type { Signature } from "../../model/target.js";
import {
  constructorOf,
  localAncestors,
  membersNamed,
  parameterProperties,
  parametersOf,
  parentOf,
} from "../../syntax/classes.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { readKeys } from "../constructor/keys.js";
import type { ReadContext } from "../context.js";
import { readFlow } from "../flow/tracer.js";
import { declarePair } from "./accessors.js";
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

function inherited({ value: name, span }: Located): Declared {
  const types: TypeSource[] = [{ kind: "property", name }];
  return {
    name,
    span,
    nodes: [],
    types,
    optional: true,
    hasDefault: false,
    doc: undefined,
    timing: "first",
    property: name,
  };
}

/** A property or a pair of an ancestor that this file shows. */
function declareSeen(
  name: Located,
  ancestors: readonly ts.ClassDeclaration[],
  scopes: Scopes,
): Declared | undefined {
  for (const [level, ancestor] of ancestors.entries()) {
    const members = membersNamed(ancestor, name.value);
    const setter = members.find(ts.isSetAccessor);
    const property = members.find(ts.isPropertyDeclaration);
    const isParameter = parameterProperties(ancestor).some(
      (one) => nameOf(one.name) === name.value,
    );
    if (isParameter) return { ...inherited(name), hasFallback: true };
    const seen = setter ? declarePair(setter, scopes) : property && declareProperty(property);
    if (!seen) continue;
    const constructors = ancestors.slice(0, level + 1).flatMap((one) => constructorOf(one) ?? []);
    const hasFallback = constructors.some((node) => readFlow(node, scopes).always.has(name.value));
    const { optional, hasDefault, doc } = seen;
    return { ...inherited(name), optional: optional || hasFallback, hasDefault, hasFallback, doc };
  }
  return undefined;
}

/** A property of an ancestor in another file. The checker says what it is. */
function declareUnseen(name: Located): Declared {
  const unseen = { of: [SELF], name: name.value };
  const types: TypeSource[] = [{ kind: "option", of: SELF, name: name.value, otherwise: ANY }];
  return { ...inherited(name), types, requiredBy: unseen, unseen };
}

/** Whether the options type or the constructor's body names the key. */
function isShownKey(name: string, signature: Signature | undefined, scopes: Scopes): boolean {
  if (!signature?.options) return false;
  const { options, flow } = signature;
  if (readKeys(options, scopes).has(name)) return true;
  return options.hasUnseenKeys && flow.reads.some(({ key }) => key === name);
}

/** Whether a name that the class does not declare is a key of its options object. */
function isKey(
  name: string,
  signature: Signature | undefined,
  mayBeInherited: boolean,
  scopes: Scopes,
): boolean {
  if (!signature?.options) return false;
  const { options, flow } = signature;
  if (isShownKey(name, signature, scopes)) return true;
  if (!options.hasUnseenKeys) return false;
  return options.holder !== undefined || isSpread(flow, options.index) || !mayBeInherited;
}

export function readIncluded(
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
  options: Options,
  context: ReadContext,
): Included {
  const { scopes, report } = context;
  const ancestors = localAncestors(owner, scopes);
  const hasUnseenAncestor = parentOf(ancestors.at(-1) ?? owner) !== undefined;
  const isWanted = (node: ts.PropertyDeclaration): boolean =>
    options.declared || options.include.some(({ value }) => value === nameOf(node.name));
  const properties = owner.members.filter(isOnlyDeclared).filter(isWanted).map(declareOnlyDeclared);
  const keys: Located[] = [];

  for (const name of distinctNames(options.include, report)) {
    const { value, span } = name;
    const members = membersNamed(owner, value);
    const setter = members.find(ts.isSetAccessor);
    const pair = setter && declarePair(setter, scopes);
    const seen = members.length === 0 ? declareSeen(name, ancestors, scopes) : undefined;
    const mayBeInherited = seen !== undefined || (hasUnseenAncestor && members.length === 0);
    const isParameter =
      signature && parametersOf(signature.node).some((one) => nameOf(one.name) === value);

    if (isParameter || members.some(isOnlyDeclared)) continue;
    if (pair?.accessor?.backing) properties.push(pair);
    else if (seen && !isShownKey(value, signature, scopes)) properties.push(seen);
    else if (isKey(value, signature, mayBeInherited || pair !== undefined, scopes)) keys.push(name);
    else if (pair) properties.push(pair);
    else if (mayBeInherited) properties.push(declareUnseen(name));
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

/** For a method, which has no properties. */
export function readIncludedKeys(
  signature: Signature,
  { include }: Options,
  owner: string,
  { scopes, report }: ReadContext,
): Located[] {
  return distinctNames(include, report).filter(({ value, span }) => {
    if (isKey(value, signature, false, scopes)) return true;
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
