import * as ts from "typescript";
import { type Declared, written } from "../../model/field.js";
import type { Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { parametersOf } from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { nameOf, spanOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { membersOf, partialOf } from "../types/shapes.js";
import { parameterTypes } from "../types/sources.js";
import type { Assignments } from "./assignments.js";
import { isPartialOfOwner } from "./parameters.js";

/** A key of the options object, as the pattern and the parameter's type show it. */
interface Key {
  element?: ts.BindingElement;
  member?: ts.PropertySignature;
}

function readKeys(parameter: ts.ParameterDeclaration, { scopes }: ReadContext): Map<string, Key> {
  const keys = new Map<string, Key>();
  const add = (name: string | undefined, key: Key): void =>
    void (name !== undefined && keys.set(name, { ...keys.get(name), ...key }));
  for (const element of ts.isObjectBindingPattern(parameter.name) ? parameter.name.elements : []) {
    if (!element.dotDotDotToken) add(nameOf(element.propertyName ?? element.name), { element });
  }
  for (const member of membersOf(partialOf(parameter.type, scopes) ?? parameter.type, scopes) ??
    []) {
    if (ts.isPropertySignature(member)) add(nameOf(member.name), { member });
  }
  return keys;
}

/**
 * The fields of a constructor or method that takes one object: the properties, and the keys that are no property.
 * A property that the body does not assign by name is also assigned by the builder, so it cannot get lost.
 */
export function declareOptions(
  { node, unseenOptions }: Signature,
  properties: readonly Declared[],
  assignments: Assignments,
  context: ReadContext,
): Declared[] {
  const parameter = parametersOf(node)[0]!;
  const keys = readKeys(parameter, context);
  const ofOwner = ts.isConstructorDeclaration(node) && isPartialOfOwner(parameter, context);
  const { members, heritageClauses } = node.parent as ts.ClassDeclaration;
  const isPartial = partialOf(parameter.type, context.scopes) !== undefined;
  const isClosed =
    ts.isObjectBindingPattern(parameter.name) &&
    !parameter.name.elements.some(({ dotDotDotToken }) => dotDotDotToken);
  const typeOf = (name: string, { member }: Key): Declared["types"] => {
    // A member of a generic declaration mentions that declaration's own type parameters.
    const isGeneric =
      member &&
      ts.findAncestor(
        member,
        (up) =>
          (ts.isInterfaceDeclaration(up) || ts.isTypeAliasDeclaration(up)) &&
          up.typeParameters !== undefined,
      );
    return [
      ...(isGeneric ? [] : written(member?.type)),
      ...parameterTypes(parameter, 0).map((of) => ({ kind: "member", of, name }) as const),
    ];
  };

  const fields = properties.flatMap(({ assigned, ...property }): Declared[] => {
    const { name } = property;
    const option = [name, publicName(name)].find((candidate) => keys.has(candidate));
    const key = option === undefined ? undefined : keys.get(option);
    keys.delete(option ?? name);
    const byBody = assignments.sometimes.has(name);
    // `Partial<Owner>` has no private keys: the body reads such a property's value under its accessor's name.
    const accessor =
      ofOwner &&
      byBody &&
      members.some((member) => ts.isGetAccessor(member) && nameOf(member.name) === publicName(name))
        ? publicName(name)
        : undefined;
    if (!key && (isClosed || (ofOwner && name.startsWith("#") && !accessor))) {
      return assignments.always.has(name) ? [] : [{ ...property, assigned: assigned! }];
    }
    const passedAs = option ?? accessor ?? name.replace(/^#/, "");
    // The body may turn the option into the property's type, so the option's type comes first where there is one.
    const [otherwise] = property.types;
    const unseen = otherwise
      ? (unseenOptions ?? []).map(
          (of) => ({ kind: "option", of, name: passedAs, otherwise }) as const,
        )
      : [];
    return [
      {
        ...property,
        ...(!byBody && { assigned: assigned! }),
        types: byBody
          ? [...(key?.member ? typeOf(passedAs, key) : unseen), ...property.types]
          : property.types,
        optional:
          property.optional &&
          (isPartial || !key?.member || key.member.questionToken !== undefined),
        hasDefault: property.hasDefault || key?.element?.initializer !== undefined,
        option: passedAs,
      },
    ];
  });

  const isInherited =
    ofOwner && heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  for (const [name, key] of keys) {
    const { element, member } = key;
    if ((isClosed && !element) || (isInherited && !element?.initializer)) continue;
    const mayBeRequired = unseenOptions !== undefined && !member && !element?.initializer;
    fields.push({
      name,
      span: spanOf(member?.name ?? element!.propertyName ?? element!.name),
      nodes: [],
      types: typeOf(name, key),
      mayBeRequired,
      optional: isPartial || mayBeRequired || member?.questionToken !== undefined,
      hasDefault: element?.initializer !== undefined,
      doc: member && docOf(member),
      property: assignments.storedIn.get(nameOf(element?.name) ?? name),
      option: name,
    });
  }
  return fields;
}
