// What `toBuilder()` does with properties, besides giving them to setters.
import * as ts from "typescript";
import type { Span } from "../../api.js";
import { type Declared, type Field, isPassed } from "../../model/field.js";
import { dependsOn, transforms, type Write, writesTo } from "../../model/flow.js";
import type { Lookups } from "../../model/lookups.js";
import type { Options } from "../../model/options.js";
import { inputOf, type Kept, type Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { instanceMembers, membersNamed, parameterProperties } from "../../syntax/classes.js";

import { accessOf, isAssignment } from "../../syntax/expressions.js";
import { contains, modifiersOf, nameOf, textOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { inheritedMember, whyUnseen } from "./inherited.js";
import { isOrdinary } from "./properties.js";

function propertiesOf(
  owner: ts.ClassDeclaration,
): (ts.PropertyDeclaration | ts.ParameterDeclaration)[] {
  const declared = instanceMembers(owner).filter(ts.isPropertyDeclaration);
  return [...declared, ...parameterProperties(owner)].filter(
    ({ name }) => nameOf(name) !== undefined,
  );
}

/** Takes `@Builder.Keep` from the class's properties. Both the class and a factory may need it. */
export function takeKept(owner: ts.ClassDeclaration, { take, report, kept }: ReadContext): Kept[] {
  if (kept.has(owner)) return kept.get(owner)!;
  const found = propertiesOf(owner).flatMap((node): Kept[] => {
    const [use, ...again] = take(node, ({ kind }) => kind === "Keep");
    for (const { span } of again) report("repeated", span, { what: 'The annotation "keep"' });
    if (use?.args?.length) {
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
    }
    return use ? [{ property: nameOf(node.name)!, span: use.span }] : [];
  });
  kept.set(owner, found);
  return found;
}

/** The properties that `keep` in the `fields` option names, and that are no field. */
export function keptByOption(
  owner: ts.ClassDeclaration,
  { fields }: Options,
  declared: readonly Declared[],
  lookups: Lookups,
): Kept[] {
  return fields.flatMap(({ name: { value, span }, annotations }): Kept[] => {
    const isNamed = (name: string): boolean => name === value || publicName(name) === value;
    const { keep, ignore: _ignore, after, checks, ...others } = annotations;
    const saysOnlyKeep = keep && Object.keys(others).length + after.length + checks.length === 0;
    const field = declared.find(({ name }) => isNamed(name));
    if (!saysOnlyKeep || (field && !annotations.ignore)) return [];
    const property = propertiesOf(owner)
      .map(({ name }) => nameOf(name)!)
      .find(isNamed);
    if (property !== undefined) return [{ property, span }];
    const inherited = [value, `_${value}`].find((name) => inheritedMember(name, owner, lookups));
    const mayBeThere = inherited !== undefined || whyUnseen(owner, lookups) !== undefined;
    return mayBeThere ? [{ property: inherited ?? value, span }] : [];
  });
}

/**
 * Links each kept property to the field that sets it, and adds those that a field's annotation
 * keeps.
 */
function withFields(
  kept: readonly Kept[],
  fields: readonly Field[],
  owner: ts.ClassDeclaration,
): Kept[] {
  const live = fields.filter(({ retired }) => !retired);
  const names = propertiesOf(owner).map(({ name }) => nameOf(name)!);
  const linked = kept.flatMap((one): Kept[] => {
    const stored = live.filter(({ property }) => property === one.property);
    const namesakes = live.filter(({ key }) => key === publicName(one.property));
    const sources = stored.length > 0 ? stored : namesakes;
    return sources.length > 0 ? sources.map(({ key }) => ({ ...one, field: key })) : [one];
  });
  const annotated = fields.flatMap(
    ({ annotations: { keep }, key, name, property, retired }): Kept[] => {
      if (!keep) return [];
      const namesake = names.find((other) => publicName(other) === publicName(name));
      return [
        { property: namesake ?? property ?? name, span: keep, ...(!retired && { field: key }) },
      ];
    },
  );
  return [...linked, ...annotated];
}

/** A parameter that only goes into a kept property, as a password into its hash, is read there. */
function withKeptStorage(field: Field, marked: readonly Kept[], signature: Signature): Field {
  if (!isPassed(field) || field.property !== undefined || field.retired) return field;
  if (field.option !== undefined && signature.options?.holder) return field;
  const { flow } = signature;
  const input = inputOf(field, signature);
  const candidates = field.annotations.keep ? flow.writes : marked;
  const holder = candidates.find(({ property }) => transforms(flow, input, property));
  return holder ? { ...field, property: holder.property } : field;
}

/**
 * What the constructor computes from a kept property, or from the value that went into one, would
 * in a copy come from a value that is thrown away. So it is kept too, until a source is set.
 */
function computedFromKept(
  kept: readonly Kept[],
  fields: readonly Field[],
  signature: Signature,
): Kept[] {
  const { flow } = signature;
  const live = fields.filter(({ retired }) => !retired);
  const owner = signature.node.parent as ts.ClassDeclaration;
  const isSpoiled = ({ key, name, property = name, option = "", accessor }: Field): boolean => {
    if (!kept.some(({ field }) => field === key) || accessor?.backing) return false;
    if (membersNamed(owner, option).some(ts.isSetAccessor)) return true;
    return writesTo(flow, property).some(({ passage }) => passage === "transformed");
  };
  const feeds = (field: Field, write: Write): boolean =>
    dependsOn(write, inputOf(field, signature)) ||
    dependsOn(write, { property: field.property ?? field.name }) ||
    write.uses.includes(field.property ?? field.name);
  const spoiled = live.filter(isSpoiled);
  const thrownAway = kept.filter(
    ({ field }) => field === undefined || spoiled.some(({ key }) => key === field),
  );
  const found: Kept[] = [];
  for (const write of flow.writes) {
    const { property, uses, route } = write;
    const isSettled = live.some((field) => field.property === property);
    const isReachable = route !== "parent" || !property.startsWith("#");
    if (isSettled || !isReachable || kept.some((one) => one.property === property)) continue;
    const sources = live.filter((field) => feeds(field, write));
    const cause =
      [...thrownAway, ...found].find((one) => uses.includes(one.property)) ??
      sources.find((field) => spoiled.includes(field));
    if (!cause) continue;
    const { span } = cause;
    if (sources.length === 0) found.push({ property, span });
    found.push(...sources.map(({ key }) => ({ property, span, field: key })));
  }
  return found;
}

/** The fields as a copy reads them, and all that it keeps. `marked` is what the user keeps. */
export function resolveKept(
  marked: readonly Kept[],
  declared: readonly Field[],
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
): { fields: readonly Field[]; kept: Kept[] } {
  if (!signature) return { fields: declared, kept: withFields(marked, declared, owner) };
  const fields = declared.map((field) => withKeptStorage(field, marked, signature));
  const kept = withFields(marked, fields, owner);
  return { fields, kept: [...kept, ...computedFromKept(kept, fields, signature)] };
}

/**
 * The properties that a class declares, that no field fills, and that a copy could leave undefined.
 */
export function otherProperties(owner: ts.ClassDeclaration, fields: readonly Field[]): string[] {
  const filled = new Set(fields.filter(({ retired }) => !retired).map(({ property }) => property));
  return propertiesOf(owner)
    .filter((node) => ts.isParameter(node) || isOrdinary(node))
    .map(({ name }) => nameOf(name)!)
    .filter((name) => !filled.has(name) && !name.startsWith("#"));
}

/**
 * The properties that a factory has no say in. On the class they would be fields, so a copy keeps
 * them.
 */
export function beyondFactory(
  { node, flow }: Signature,
  fields: readonly Field[],
  span: Span,
): Kept[] {
  const owner = node.parent as ts.ClassDeclaration;
  const setters = fields.flatMap(({ name }) => membersNamed(owner, name).filter(ts.isSetAccessor));
  const isAssigned = (name: string): boolean =>
    [node, ...setters].some((writer) =>
      contains(writer, (inner) => isAssignment(inner) && accessOf(inner.left)?.name === name),
    );
  const isFilled = (name: string): boolean =>
    writesTo(flow, name).length > 0 ||
    isAssigned(name) ||
    fields.some(({ property }) => property === name);
  const isIgnored = (member: ts.Node): boolean =>
    modifiersOf(member).some((modifier) => /\.Ignore\b/.test(textOf(modifier)));
  return owner.members
    .filter(isOrdinary)
    .filter((member) => !isIgnored(member) && !isFilled(nameOf(member.name)!))
    .map(({ name }) => ({ property: nameOf(name)!, span }));
}
