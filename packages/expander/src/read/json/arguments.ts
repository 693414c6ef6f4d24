// The types that type arguments give the fields of a generic class, as in `Page<User>`.
import * as ts from "typescript";
import type { TypeFact } from "../../facts/index.js";
import type { Field } from "../../model/field.js";
import { type FieldArgument, isOpen } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { isHeld, type Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { contains, nameOf } from "../../syntax/nodes.js";
import { compiledFieldKeys } from "../members/inherited.js";
import { presentMembers } from "../types/lookup.js";
import { lineOf } from "./lineage.js";
import { allMembers } from "./members.js";
import { admitsUndefined, opaque } from "./shapes.js";
import type { Translator } from "./types.js";

/** A field whose type names a type parameter, with the properties that lead to it in an instance. */
interface GenericField {
  readonly name: string;
  readonly path: readonly string[];
  readonly isConverted: boolean;
}

function namesParameter(node: ts.Node | undefined, owner: ts.ClassDeclaration): boolean {
  const names = owner.typeParameters?.map(({ name }) => nameOf(name)) ?? [];
  const isParameter = (inner: ts.Node): boolean =>
    ts.isTypeReferenceNode(inner) && names.includes(nameOf(inner.typeName));
  return node !== undefined && contains(node, isParameter);
}

function holdsGeneric(type: TypeFact, seen = new Set<TypeFact>()): boolean {
  if (type.kind === "generic" || seen.size > 200) return true;
  if (seen.has(type)) return false;
  seen.add(type);
  const parts = [
    ...(type.kind === "union" ? type.members : []),
    ...("item" in type ? [type.item] : []),
    ...(type.kind === "tuple" ? type.elements.map((element) => element.type) : []),
    ...(type.kind === "object" ? type.properties.filter((one) => !one.isMethod) : []).map(
      (property) => property.type,
    ),
    ...(type.kind === "object" ? type.indexes.map(({ value }) => value) : []),
  ];
  return parts.some((part) => holdsGeneric(part, seen));
}

function isGeneric(field: Field, { owner }: Target, { types }: Lookups): boolean {
  if (!owner.typeParameters) return false;
  const [source] = field.types;
  if (source?.kind === "written" && field.option === undefined) {
    return namesParameter(source.node, owner);
  }
  return holdsGeneric(field.fact ?? types.ofField(field, owner));
}

function pathTo(field: Field, target: Target): string[] {
  if (isHeld(field, target)) return [target.signature!.options!.holder!.name, field.option!];
  return [field.accessor?.name ?? field.property ?? field.name];
}

/** A declaration file shows no fields, only the properties that hold them. */
function compiledFields(owner: ts.ClassDeclaration, lookups: Lookups): GenericField[] {
  const keys = compiledFieldKeys(owner, lookups);
  return owner.members
    .filter(ts.isPropertyDeclaration)
    .filter(({ type }) => namesParameter(type, owner))
    .flatMap((member) => nameOf(member.name) ?? [])
    .filter((property) => keys.includes(publicName(property)))
    .map((property) => ({ name: publicName(property), path: [property], isConverted: false }));
}

function genericFields(node: ts.ClassDeclaration, lookups: Lookups): GenericField[] {
  const line = lineOf(node, lookups);
  const nearest = line.map(lookups.targetOf).find((target) => target !== undefined);
  const members = nearest ? allMembers(nearest, lookups) : [];
  const ofSource = members.filter(isOpen).flatMap(({ name, field, declaredBy, convert }) => {
    if (!field || !isGeneric(field, declaredBy, lookups)) return [];
    return [{ name, path: pathTo(field, declaredBy), isConverted: convert !== undefined }];
  });
  const ofCompiled = line
    .filter((owner) => lookups.ancestry.describe(owner).isCompiled)
    .flatMap((owner) => compiledFields(owner, lookups))
    .filter(({ name }) => !members.some((member) => member.name === name));
  return [...ofSource, ...new Map(ofCompiled.map((field) => [field.name, field])).values()];
}

function typeAt(whole: TypeFact, [name, ...rest]: readonly string[]): TypeFact | undefined {
  if (name === undefined || whole.kind === "unresolved") return whole;
  const [object] = presentMembers(whole);
  const properties = object?.kind === "object" ? object.properties : [];
  const part = properties.find((property) => property.name === name)?.type;
  return part && typeAt(part, rest);
}

/**
 * @param instance the type of `node` with its arguments
 * @param place `within` if the translator is at work on a type that holds the class
 */
export function fieldArguments(
  node: ts.ClassDeclaration,
  instance: () => TypeFact,
  translator: Translator,
  place: "within" | "alone",
): (FieldArgument & { isConverted: boolean })[] {
  return genericFields(node, translator.lookups).map(({ name, path, isConverted }) => {
    const fact = typeAt(instance(), path);
    if (!fact) {
      const reason = `no property shows what the type arguments make of "${name}"`;
      const type = opaque({ mistake: "jsonType", reason });
      return { name, type, isUndefinable: false, isConverted: false };
    }
    const type = place === "within" ? translator.defined(fact) : translator.translate(fact);
    return { name, type, isUndefinable: admitsUndefined(fact), isConverted };
  });
}
