// The entries of a class that extends `Map` or `Set`, and the time of one that extends `Date`.
import * as ts from "typescript";
import type { Copies } from "../../model/copies.js";
import { dependsOn } from "../../model/flow.js";
import { testsAround, walkWithThis } from "../../syntax/bodies.js";
import { propertyOfThis } from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Family, LiveField } from "./family.js";
import { Sources } from "./sources.js";

function isAddition(node: ts.Node): boolean {
  return ts.isCallExpression(node) && /^(set|add)$/.test(propertyOfThis(node.expression) ?? "");
}

/** They are carried, until a field is set that the constructor makes entries of. */
export function entriesOf(family: Family): Copies["entries"] {
  const { target, lookups, flow, fields, entry } = family;
  const base = nameOf(lookups.ancestry.of(target.owner).beyond?.expression);
  if (!/^(Map|Set|Date)$/.test(base ?? "")) return undefined;
  const additions: ts.Node[] = [];
  if (entry) walkWithThis(entry, (node) => void (isAddition(node) && additions.push(node)));
  const sources = new Sources(family, [...additions, ...additions.flatMap(testsAround)]);
  const isSource = ({ input, property }: LiveField): boolean =>
    sources.properties.has(property) ||
    [sources, ...flow.forwarded].some((origin) => dependsOn(origin, input));
  return { until: fields.filter(isSource).map(({ field }) => field.key) };
}
