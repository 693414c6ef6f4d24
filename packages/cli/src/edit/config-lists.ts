import type { ArrayExpression, Node, ObjectExpression } from "@babel/types";
import { type ConfigModule, listOf, valueOf } from "./config-module.js";
import { append, prepend } from "./list.js";

/** Where a list, such as `vite.plugins`, stands in a configuration, or where it would go. */
interface ListPlace {
  /** The list itself, or else the innermost object on the way to it. */
  readonly node: ArrayExpression | ObjectExpression;
  /** The keys that lead from that object to the list, and that it lacks. */
  readonly missing: readonly string[];
}

/** The array in `[a, b && c].filter(Boolean)`. Any other expression stays as it is. */
function unfiltered(module: ConfigModule, node: Node): Node {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return node;
  return /\]\s*\.filter\(Boolean\)$/.test(module.source(node)) ? node.callee.object : node;
}

/** Follows a key such as `vite.plugins`, also through constants. Gives nothing if it is computed. */
export function findList(
  module: ConfigModule,
  config: ObjectExpression,
  key: string,
): ListPlace | undefined {
  const names = key.split(".");
  let node: Node = config;
  for (const [depth, name] of names.entries()) {
    if (node.type !== "ObjectExpression") return undefined;
    const value = valueOf(node, name);
    if (value === "unknown") return undefined;
    if (value === "absent") return { node, missing: names.slice(depth) };
    node = unfiltered(module, module.resolve(value));
  }
  return node.type === "ArrayExpression" ? { node, missing: [] } : undefined;
}

/** `vite: { plugins: [item] }` for the keys `vite` and `plugins`. */
export function listProperty([name, ...rest]: readonly string[], item: string): string {
  return `${name}: ${rest.length > 0 ? `{ ${listProperty(rest, item)} }` : `[${item}]`}`;
}

export interface ListItem {
  readonly key: string;
  /** As code. */
  readonly item: string;
  readonly position: "first" | "last";
}

/** The file's text with an item in a list of each configuration, or nothing if a list is computed. */
export function withListItem(
  module: ConfigModule,
  configs: readonly ObjectExpression[] | undefined,
  { key, item, position }: ListItem,
): string | undefined {
  const found = configs?.map((config) => findList(module, config, key));
  if (!found?.every((place) => place !== undefined)) return undefined;
  // Several configurations may share one list.
  const places = [...new Map(found.map((place) => [place.node, place])).values()];
  const isPrepended = ({ missing }: ListPlace): boolean =>
    missing.length === 0 && position === "first";
  const offsetOf = (place: ListPlace): number =>
    isPrepended(place) ? place.node.start! : place.node.end!;
  let { text } = module;
  // From the last to the first, so that no edit moves the place of the next.
  for (const place of places.sort((a, b) => offsetOf(b) - offsetOf(a))) {
    const added = place.missing.length > 0 ? listProperty(place.missing, item) : item;
    text = (isPrepended(place) ? prepend : append)(text, listOf(place.node)!, added);
  }
  return text;
}
