// The keys of the type of a parameter that takes an object.
import * as ts from "typescript";
import type { ObjectFact, PropertyFact, TypeFact } from "../../facts/index.js";
import type { Lookups } from "../../model/lookups.js";
import type { KeysOfType, TypeKey } from "../../model/target.js";
import { docOf } from "../../syntax/docs.js";
import { nameOf } from "../../syntax/nodes.js";
import { presentMembers } from "./lookup.js";
import { membersOf, partialOf, showsAllMembers } from "./shapes.js";

export const NO_KEYS: KeysOfType = {
  keys: new Map(),
  isComputed: false,
  hasUnseenKeys: false,
  passedOver: [],
};

function isObject(type: TypeFact): type is TypeFact & ObjectFact {
  return type.kind === "object";
}

function dataOf({ properties }: ObjectFact): PropertyFact[] {
  return properties.filter(({ isPublic, isMethod }) => isPublic && !isMethod);
}

/** Of a union, the keys that every member has. */
function computedKeys(type: TypeFact): KeysOfType {
  const members = presentMembers(type);
  const [first, ...others] = members;
  const unseen = { keys: new Map(), isComputed: true, hasUnseenKeys: true, passedOver: [] };
  if (first?.kind === "unresolved") return { ...unseen, unresolved: first.reason };
  if (first?.kind === "generic" && first.constraint && others.length === 0) {
    return { ...computedKeys(first.constraint), hasUnseenKeys: true };
  }
  if (!first || !members.every(isObject)) return unseen;

  const keys = new Map<string, TypeKey>();
  const all = members.flatMap(dataOf);
  for (const fact of dataOf(members[0]!)) {
    const namesakes = all.filter(({ name }) => name === fact.name);
    if (namesakes.length < members.length) continue;
    keys.set(fact.name, {
      isOptional: namesakes.some((one) => one.isOptional),
      doc: fact.doc,
      fact,
    });
  }
  const hasUnseenKeys = others.length > 0 || members[0]!.indexes.length > 0;
  const passedOver = members
    .flatMap((member) => (member.class ? [] : member.properties))
    .filter(({ name, isOptional }) => !isOptional && !keys.has(name))
    .map(({ name }) => name);
  return { keys, isComputed: true, hasUnseenKeys, passedOver: [...new Set(passedOver)] };
}

export function keysOfType(node: ts.TypeNode, lookups: Lookups): KeysOfType {
  const { scopes, types } = lookups;
  const partial = partialOf(node, scopes);
  const keys = new Map<string, TypeKey>();
  const members = membersOf(partial ?? node, scopes) ?? [];
  for (const member of members.filter(ts.isPropertySignature)) {
    const name = nameOf(member.name);
    const isOptional = partial !== undefined || member.questionToken !== undefined;
    if (name !== undefined) keys.set(name, { isOptional, doc: docOf(member), member });
  }
  if (showsAllMembers(partial ?? node, scopes)) {
    const methods = members
      .filter(ts.isMethodSignature)
      .filter((one) => !partial && !one.questionToken);
    return { ...NO_KEYS, keys, passedOver: methods.flatMap(({ name }) => nameOf(name) ?? []) };
  }
  // An interface of this file that extends another shows some of its keys.
  const computed = computedKeys(types.of(node));
  return { ...computed, keys: new Map([...keys, ...computed.keys, ...keys]) };
}

/** Whether the type is a record of data: no class, no collection, no service with methods. */
export function isPlainObject(node: ts.TypeNode | undefined, { types }: Lookups): boolean {
  const [type, ...others] = node ? presentMembers(types.of(node)) : [];
  if (!type || others.length > 0 || !isObject(type) || type.class) return false;
  return type.properties.length > 0 && !type.properties.some(({ isMethod }) => isMethod);
}
