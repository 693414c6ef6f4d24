// Get/set pairs, and the properties behind them.
import * as ts from "typescript";
import { type Accessor, type Declared, written } from "../../model/field.js";
import { dependsOn, writesTo } from "../../model/flow.js";
import { publicName } from "../../names.js";
import { instanceMembers, isPublic, membersNamed, parametersOf } from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { propertyOfThis, unwrap } from "../../syntax/expressions.js";
import { contains, nameOf, spanOf } from "../../syntax/nodes.js";
import type { Lookups } from "../../model/lookups.js";
import { readFlow } from "../flow/tracer.js";
import { admitted } from "../types/shapes.js";
import { isOrdinary } from "./properties.js";

/** The property of the pair's name, or else the one that its setter writes and its getter reads. */
function backingOf(
  setter: ts.SetAccessorDeclaration,
  lookups: Lookups,
): ts.PropertyDeclaration | undefined {
  const owner = setter.parent as ts.ClassDeclaration;
  const name = nameOf(setter.name)!;
  const properties = instanceMembers(owner).filter(isOrdinary);
  const namesake = properties.find((property) => publicName(nameOf(property.name)!) === name);
  const getter = membersNamed(owner, name).find(ts.isGetAccessor);
  if (namesake || !getter) return namesake;
  const flow = readFlow(setter, lookups);
  const [only, ...more] = properties.filter((property) => {
    const candidate = nameOf(property.name)!;
    const isWritten = writesTo(flow, candidate).some((write) => dependsOn(write, { parameter: 0 }));
    return isWritten && contains(getter, (node) => propertyOfThis(node) === candidate);
  });
  return more.length === 0 ? only : undefined;
}

/** The property that a getter of this name does nothing but return. */
export function shownBy(owner: ts.ClassDeclaration, name: string): string | undefined {
  const [only, ...more] = membersNamed(owner, name).find(ts.isGetAccessor)?.body?.statements ?? [];
  if (!only || more.length > 0 || !ts.isReturnStatement(only)) return undefined;
  return only.expression && propertyOfThis(unwrap(only.expression));
}

function accessorOf(setter: ts.SetAccessorDeclaration, lookups: Lookups): Accessor {
  return {
    name: nameOf(setter.name)!,
    backing: backingOf(setter, lookups),
    isPublic: isPublic(setter),
  };
}

/** The public set accessor that stands before a property. */
export function accessorBefore({ assigned }: Declared, lookups: Lookups): Accessor | undefined {
  if (!assigned) return undefined;
  return instanceMembers(assigned.parent as ts.ClassDeclaration)
    .filter(ts.isSetAccessor)
    .filter((setter) => nameOf(setter.name) !== undefined && isPublic(setter))
    .map((setter) => accessorOf(setter, lookups))
    .find(({ backing }) => backing === assigned);
}

/** A pair as a field. It takes the place of its backing property, and keeps that one's default. */
export function declarePair(setter: ts.SetAccessorDeclaration, lookups: Lookups): Declared {
  const accessor = accessorOf(setter, lookups);
  const { name, backing } = accessor;
  const getter = membersNamed(setter.parent as ts.ClassDeclaration, name).find(ts.isGetAccessor);
  const type = parametersOf(setter)[0]?.type ?? getter?.type;
  const nodes = [backing, getter, setter].filter((node) => node !== undefined);
  // Without a backing property, only the type says whether the pair needs a value.
  const mayBeUndefined = admitted(getter?.type ?? type, lookups).undefined;
  return {
    name,
    span: spanOf((getter ?? setter).name),
    nodes,
    types: [...written(type), { kind: "property", name }],
    optional: backing?.questionToken !== undefined || mayBeUndefined,
    hasDefault: backing?.initializer !== undefined,
    doc: nodes.toReversed().map(docOf).find(Boolean),
    timing: "last",
    accessor,
    property: backing ? nameOf(backing.name) : name,
  };
}
