// The keys of an options object, and the fields that those without a property make.
import * as ts from "typescript";
import type { Located } from "../../model/annotations.js";
import { ANY, type Declared, type TypeSource, type UnseenKey, written } from "../../model/field.js";
import { isForwarded, isSpread, writesTo } from "../../model/flow.js";
import type { OptionsObject, Signature, TypeKey } from "../../model/target.js";
import { instanceMembers, isPublic } from "../../syntax/classes.js";
import { nameOf, spanOf } from "../../syntax/nodes.js";
import type { Lookups } from "../../model/lookups.js";
import { declarePair } from "../members/accessors.js";
import { isOnlyDeclared, isOrdinary } from "../members/properties.js";
import { isPartialOfOwner } from "./signature.js";

/** A key as the pattern and the parameter's type show it. Neither shows one that is only read. */
export interface Key {
  readonly element?: ts.BindingElement;
  readonly inType?: TypeKey;
  /** Whether a property is computed from it. */
  readonly isUsed?: boolean;
  /** Where `include` names it. */
  readonly included?: Located;
}

export function readKeys({ node, keys: inType }: OptionsObject): Map<string, Key> {
  const keys = new Map<string, Key>();
  const add = (name: string | undefined, key: Key): void => {
    if (name !== undefined) keys.set(name, { ...keys.get(name), ...key });
  };
  const elements = ts.isObjectBindingPattern(node.name) ? node.name.elements : [];
  for (const element of elements.filter(({ dotDotDotToken }) => !dotDotDotToken)) {
    add(nameOf(element.propertyName ?? element.name), { element });
  }
  for (const [name, key] of inType) add(name, { inType: key });
  return keys;
}

/** The keys that a factory takes in a `Partial` of its class, and that it does something with. */
export function keysOfOwner({ node, options, flow }: Signature, lookups: Lookups): string[] {
  if (!ts.isMethodDeclaration(node) || !isPartialOfOwner(options!.node, lookups.scopes)) return [];
  const { index } = options!;
  const copiedAt = flow.spreads.findLast(({ parameter }) => parameter === index)?.order ?? -1;
  const isRead = (name: string): boolean =>
    flow.reads.some(({ parameter, key }) => parameter === index && key === name);
  const isOverwritten = (name: string): boolean =>
    writesTo(flow, name).some(
      ({ order, isGuarded, inputs }) =>
        order > copiedAt && !isGuarded && !inputs.some(({ property }) => property === name),
    );
  // Of a public property and a pair before it, one is enough: a copy could not give both.
  const isPairOfItsOwn = (member: ts.ClassElement): boolean => {
    if (!ts.isSetAccessor(member) || nameOf(member.name) === undefined) return false;
    const backing = declarePair(member, lookups).accessor?.backing;
    return !backing || !isPublic(backing);
  };
  // An initializer undoes what a parent's constructor has copied on.
  const isCopiedHere = flow.spreads.some(
    (one) => ts.findAncestor(one.node, ts.isClassLike) === node.parent,
  );
  const isInitializedLater = (member: ts.ClassElement): boolean =>
    isOrdinary(member) &&
    member.initializer !== undefined &&
    !isCopiedHere &&
    !isRead(nameOf(member.name)!);
  const isHandedOver = isSpread(flow, index) || isForwarded(flow, index);
  return instanceMembers(node.parent as ts.ClassDeclaration)
    .filter((member) => isOrdinary(member) || isOnlyDeclared(member) || isPairOfItsOwn(member))
    .filter(isPublic)
    .filter((member) => !isInitializedLater(member))
    .flatMap(({ name }) => nameOf(name) ?? [])
    .filter((name) => isRead(name) || (isHandedOver && !isOverwritten(name)));
}

/** Whether the parameter is a pattern without a rest element, so that no other key is read. */
export function isClosed({ node: { name } }: OptionsObject): boolean {
  return (
    ts.isObjectBindingPattern(name) && !name.elements.some(({ dotDotDotToken }) => dotDotDotToken)
  );
}

/** A member of a generic declaration mentions that declaration's own type parameters. */
function isInGeneric(member: ts.Node): boolean {
  const isGeneric = (up: ts.Node): boolean =>
    (ts.isInterfaceDeclaration(up) || ts.isTypeAliasDeclaration(up)) &&
    up.typeParameters !== undefined;
  return ts.findAncestor(member, isGeneric) !== undefined;
}

export function keyTypes(
  name: string,
  { inType, element }: Key,
  { types }: OptionsObject,
): TypeSource[] {
  const member = inType?.member;
  if (!inType && !element) return types.map((of) => ({ kind: "option", of, name, otherwise: ANY }));
  const spelled = member && !isInGeneric(member) ? written(member.type) : [];
  return [...spelled, ...types.map((of): TypeSource => ({ kind: "member", of, name }))];
}

/** The key in a type that only the user's compiler can tell to be required. */
export function requiringKey(
  name: string,
  key: Key | undefined,
  options: OptionsObject,
): UnseenKey | undefined {
  if (!options.hasUnseenKeys || options.isPartial) return undefined;
  return key?.inType || key?.element?.initializer ? undefined : { of: options.types, name };
}

export function declareKey(name: string, key: Key, options: OptionsObject): Declared {
  const { element, inType, included } = key;
  const requiredBy = requiringKey(name, key, options);
  const declaration = inType?.member?.name ?? element?.propertyName ?? element?.name;
  return {
    name,
    span: declaration ? spanOf(declaration) : (included?.span ?? spanOf(options.node.name)),
    nodes: [],
    types: keyTypes(name, key, options),
    requiredBy,
    optional: options.isPartial || requiredBy !== undefined || inType?.isOptional === true,
    hasDefault: element?.initializer !== undefined,
    doc: inType?.doc,
    option: name,
    fact: inType?.fact?.type,
    isDeclaredElsewhere: !declaration,
    hasFallback: !declaration && !inType,
  };
}
