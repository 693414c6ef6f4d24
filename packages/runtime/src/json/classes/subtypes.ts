// The option `subtypes`: a parent whose `fromJSON` chooses among its subclasses by tag.
import type { JsonType, Literal, ObjectType, SingleType } from "../model.js";
import { propertyOf } from "../types/objects.js";
import { reference } from "../types/references.js";
import { jsonLiterals } from "../types/simple.js";
import { decidingTags, type Tag, tagsOf, valueOfTag } from "../types/tags.js";
import { unionOf } from "../types/unions.js";
import { demandOf, isObject, membersOf } from "../values.js";
import { jsonClass, misuse } from "./describe.js";

function areToldApart(first: SingleType, second: SingleType): boolean {
  const conflict = (one: Tag, other: Tag): boolean =>
    one.place === other.place && !one.values.some((value) => other.values.includes(value));
  return tagsOf(first).some((one) => tagsOf(second).some((other) => conflict(one, other)));
}

const classOf = (type: SingleType): { name: string } => (type as ObjectType).of!.owner;

function assertTagged(own: ObjectType, subtypes: readonly SingleType[]): void {
  subtypes.forEach((first, index) => {
    const twin = subtypes.slice(index + 1).find((second) => !areToldApart(first, second));
    if (!twin) return;
    const pair = `${classOf(first).name} and ${classOf(twin).name}`;
    misuse(classOf(own), `no tag tells ${pair} apart; give each one, such as readonly kind = "a"`);
  });
}

/** The parent itself, for an input that has no tag. An unknown subtype must not lose its data. */
function untagged(own: ObjectType, tag: Tag): ObjectType {
  const path = tag.paths[0]!;
  const absent = path.length === 1 ? [propertyOf([path[0]!, jsonLiterals(), "optional"])] : [];
  return {
    ...own,
    properties: [...own.properties, ...absent],
    read: (value, reading) =>
      isObject(value) && (valueOfTag(tag, value) ?? null) !== null
        ? reading.fail(demandOf([jsonLiterals(...tag.values)]), { path })
        : own.read(value, reading),
  };
}

/** A parent that is not abstract is read itself unless the input has a subtype's tag. */
function withParent(own: ObjectType, references: readonly JsonType[]): JsonType {
  const others = unionOf(() => references);
  const subtypes = membersOf(others);
  const tag = subtypes[0] && (decidingTags(subtypes)[0] ?? tagsOf(subtypes[0])[0]);
  if (!tag) return unionOf(() => [...references, own]);
  const hasKeyItself = own.properties.some(({ key }) => key === tag.paths[0]![0]);
  const parent = hasKeyItself ? own : untagged(own, tag);
  return {
    kind: "union",
    members: () => [...references, parent],
    read(value, reading) {
      const isSubtype = isObject(value) && tag.values.includes(valueOfTag(tag, value) as Literal);
      return (isSubtype ? others : parent).read(value, reading);
    },
  };
}

export function jsonSubtypes<Parent>(
  list: () => readonly { readonly prototype: Parent; $jsonType(): unknown }[],
): (own: ObjectType) => JsonType {
  return (own) =>
    reference(() => {
      const others = list().filter((Class: unknown) => Class !== classOf(own));
      const references = others.map((Class) => jsonClass(() => Class));
      assertTagged(own, [...new Set(references.flatMap(membersOf))]);
      return own.of!.abstract ? unionOf(() => references) : withParent(own, references);
    });
}
