// The members that JSON knows of a class: their keys, and who may see them. It needs no types, so it
// is cheap to ask about an ancestor or a nested class.
import * as ts from "typescript";
import type { Report } from "../../catalogue/index.js";
import type { Annotations } from "../../model/annotations.js";
import { type Field, isPassed } from "../../model/field.js";
import type { Use } from "../../model/file.js";
import type { JsonMember } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { passesInherited, type Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { isPublic, membersNamed } from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { unwrap } from "../../syntax/expressions.js";
import { spanOf } from "../../syntax/nodes.js";
import { readAnnotations } from "../decorators/annotations.js";
import { hasComputedParent } from "../members/inherited.js";
import { spell } from "./keys.js";
import { descriptionIn } from "./shapes.js";
import { type Tag, tagsIn } from "./tags.js";
import { isHidden } from "./visibility.js";

export const isForJson = ({ kind }: Use): boolean => kind === "Key" || kind === "Write";

/**
 * A property `_id` has the keys `id` and `_id`. As in version 0.2.0, `id` comes first, unless the
 * class writes JSON or has an `id` of its own.
 */
function spellingOf(key: string, property: string | undefined, target: Target): string[] {
  const { keys: style, write } = target.options.json ?? {};
  const bare = style ? spell(publicName(key), style) : publicName(key);
  const underscoresOf = (name: string): string => /^_*/.exec(name)![0];
  if (key !== publicName(key)) return [style ? underscoresOf(key) + bare : key];
  const underscores = property && publicName(property) === key ? underscoresOf(property) : "";
  if (underscores === "") return [bare];
  const isBareFirst = underscores === "_" && !write && membersNamed(target.owner, key).length === 0;
  return isBareFirst ? [bare, `_${bare}`] : [underscores + bare, bare];
}

function annotated({ key, write }: Annotations): Pick<JsonMember, "keys" | "write"> {
  const isNever = write && unwrap(write).kind === ts.SyntaxKind.FalseKeyword;
  return { keys: key?.paths, write: isNever ? false : write };
}

/** The `_` of a property that merely backs an accessor or a parameter is no part of a key. */
function shownProperty({ accessor, property, name }: Field): string | undefined {
  return accessor || property !== name ? undefined : property;
}

function fieldMember(field: Field, target: Target, lookups: Lookups): JsonMember {
  const isNarrowed = target.narrowed.includes(field);
  return {
    ...annotated(field.annotations),
    name: field.key,
    span: field.span,
    declaredBy: target,
    field,
    isNarrowed,
    tag: undefined,
    spelling: spellingOf(field.key, shownProperty(field), target),
    isHidden: isHidden(field, target, lookups),
    convert: isNarrowed ? undefined : field.annotations.convert,
    doc: descriptionIn(field.doc),
  };
}

function tagMember(
  { name, node, value }: Tag,
  target: Target,
  annotations: Annotations,
): JsonMember {
  return {
    ...annotated(annotations),
    name: publicName(name),
    span: node.parent === target.owner ? spanOf(node.name!) : target.span,
    declaredBy: target,
    field: undefined,
    isNarrowed: false,
    tag: value,
    // A tag such as `_tag` or `__typename` is on the wire as it is written.
    spelling: name.startsWith("_") ? [name] : spellingOf(publicName(name), undefined, target),
    isHidden: !isPublic(node),
    convert: undefined,
    doc: descriptionIn(docOf(node)),
  };
}

/** The tags of the class, and of the ancestors that have no builder to speak for them. */
export function tagsOf(target: Target, lookups: Lookups): Tag[] {
  const { ancestors } = lookups.ancestry.of(target.owner);
  const built = ancestors.findIndex(({ hasBuilder }) => hasBuilder);
  const plain = (built < 0 ? ancestors : ancestors.slice(0, built)).filter(
    (one) => !one.isInstalled,
  );
  const taken = new Set([...target.fields, ...target.narrowed].map(({ key }) => key));
  return [target.owner, ...plain.map(({ node }) => node)].flatMap((owner) => {
    const tags = tagsIn(owner, (name) => taken.has(publicName(name)), lookups);
    for (const { name } of tags) taken.add(publicName(name));
    return tags;
  });
}

/** @param report told of mistakes in the annotations of the class's own tags */
export function ownMembers(target: Target, lookups: Lookups, report?: Report): JsonMember[] {
  const tags = tagsOf(target, lookups).map((tag) => {
    const uses = lookups.usesOn(tag.node).filter(isForJson);
    const isOwn = tag.node.parent === target.owner;
    return tagMember(tag, target, readAnnotations(uses, (isOwn && report) || (() => {})));
  });
  const fields = [...target.fields.filter(({ retired }) => !retired), ...target.narrowed];
  return [...tags, ...fields.map((field) => fieldMember(field, target, lookups))];
}

/** As the run-time library joins the two: a member that is declared again keeps its annotations. */
export function redeclared(inherited: JsonMember | undefined, own: JsonMember): JsonMember {
  if (!inherited) return own;
  const isPassedOn = own.field !== undefined && own.field.property === undefined;
  return {
    ...own,
    keys: own.keys ?? inherited.keys,
    spelling: inherited.spelling,
    isHidden: own.isHidden || (isPassedOn && inherited.isHidden),
    convert: own.field && (own.convert ?? inherited.convert),
    write: own.write ?? inherited.write,
  };
}

/**
 * What a call in `extends` does with the class that it is given. A mixin passes its builder on, and
 * a mapped-type helper such as `PartialType(User)` only its properties.
 */
export function helperOf(
  owner: ts.ClassDeclaration,
  lookups: Lookups,
): "mixin" | "mapped" | undefined {
  if (!hasComputedParent(owner, lookups)) return undefined;
  const parent = lookups.types.of(lookups.ancestry.of(owner).beyond!);
  return parent.kind === "object" && !parent.class ? "mapped" : "mixin";
}

/** The members of the nearest ancestor with a builder, if its source is seen. */
export function inheritedMembers({ owner }: Target, lookups: Lookups): JsonMember[] {
  const { ancestors, beyond } = lookups.ancestry.of(owner);
  const nearest = ancestors.find(({ hasBuilder }) => hasBuilder);
  const isCircle =
    beyond && lookups.types.declarationsOf(beyond.expression).some(ts.isClassDeclaration);
  const parent = nearest && !isCircle && lookups.targetOf(nearest.node);
  return parent ? allMembers(parent, lookups) : [];
}

/** Whether the class's builder lacks the field, as the class decides its value itself. */
export function isTakenAway({ name, field }: JsonMember, { settled, signature }: Target): boolean {
  if (!field) return false;
  const hasOwnParameters = signature !== undefined && !passesInherited(signature);
  return settled.includes(name) || (hasOwnParameters && isPassed(field));
}

const ALL = new WeakMap<Target, JsonMember[]>();

/** The class's members with those that it inherits, as far as their source is seen. */
export function allMembers(target: Target, lookups: Lookups): JsonMember[] {
  const known = ALL.get(target);
  if (known) return known;
  const inherited = inheritedMembers(target, lookups);
  const kept = inherited.filter((member) => !isTakenAway(member, target));
  const members = new Map(kept.map((member) => [member.name, member]));
  for (const own of ownMembers(target, lookups)) {
    const earlier = inherited.find(({ name }) => name === own.name);
    if (earlier || !own.isNarrowed) members.set(own.name, redeclared(earlier, own));
  }
  ALL.set(target, [...members.values()]);
  return ALL.get(target)!;
}
