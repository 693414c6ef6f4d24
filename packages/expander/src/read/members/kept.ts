// What `toBuilder()` does with properties, besides giving them to setters.
import * as ts from "typescript";
import type { Span } from "../../api.js";
import type { Declared, Field } from "../../model/field.js";
import { writesTo } from "../../model/flow.js";
import type { Options } from "../../model/options.js";
import type { Kept, Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { instanceMembers, parameterProperties, parentOf } from "../../syntax/classes.js";
import { accessOf, isAssignment } from "../../syntax/expressions.js";
import { contains, modifiersOf, nameOf, textOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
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
    if (use?.args?.length)
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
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
    return parentOf(owner) ? [{ property: value, span, isUnseen: true }] : [];
  });
}

/** Links each kept property to the field that sets it, and adds those that a field's annotation keeps. */
export function withFields(
  kept: readonly Kept[],
  fields: readonly Field[],
  owner: ts.ClassDeclaration,
): Kept[] {
  const live = fields.filter(({ retired }) => !retired);
  const names = propertiesOf(owner).map(({ name }) => nameOf(name)!);
  const linked = kept.map((one): Kept => {
    const field =
      live.find(({ property }) => property === one.property) ??
      live.find(({ key }) => key === publicName(one.property));
    return field ? { ...one, field: field.key } : one;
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

/** The properties that a class declares, that no field fills, and that a copy could leave undefined. */
export function otherProperties(owner: ts.ClassDeclaration, fields: readonly Field[]): string[] {
  const filled = new Set(fields.filter(({ retired }) => !retired).map(({ property }) => property));
  return propertiesOf(owner)
    .filter((node) => ts.isParameter(node) || isOrdinary(node))
    .map(({ name }) => nameOf(name)!)
    .filter((name) => !filled.has(name) && !name.startsWith("#"));
}

/** The properties that a factory has no say in. On the class they would be fields, so a copy keeps them. */
export function beyondFactory(
  { node, flow }: Signature,
  fields: readonly Field[],
  span: Span,
): Kept[] {
  const isAssigned = (name: string): boolean =>
    contains(node, (inner) => isAssignment(inner) && accessOf(inner.left)?.name === name);
  const isFilled = (name: string): boolean =>
    writesTo(flow, name).length > 0 ||
    isAssigned(name) ||
    fields.some(({ property }) => property === name);
  const isIgnored = (member: ts.Node): boolean =>
    modifiersOf(member).some((modifier) => /\.Ignore\b/.test(textOf(modifier)));
  return (node.parent as ts.ClassDeclaration).members
    .filter(isOrdinary)
    .filter((member) => !isIgnored(member) && !isFilled(nameOf(member.name)!))
    .map(({ name }) => ({ property: nameOf(name)!, span }));
}
