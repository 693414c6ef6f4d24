// The option `subtypes`: a parent whose `fromJSON` chooses among its subclasses by tag.
import type { JsonType, ObjectType, SingleType } from "../model.js";
import { propertyOf } from "../types/objects.js";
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

/** What a parent that is not abstract adds to the union of its subtypes. */
function ownMember(own: ObjectType, subtypes: readonly SingleType[]): ObjectType {
  const [first] = subtypes;
  const tag = first && (decidingTags(subtypes)[0] ?? tagsOf(first)[0]);
  const hasKeyItself = own.properties.some(({ key }) => key === tag?.paths[0]![0]);
  return tag && !hasKeyItself ? untagged(own, tag) : own;
}

export function jsonSubtypes<Parent>(
  list: () => readonly { readonly prototype: Parent; $jsonType(): unknown }[],
): (own: ObjectType) => JsonType {
  return (own) => {
    let members: JsonType[] | undefined;
    const findMembers = (): JsonType[] => {
      const others = list().filter((Class: unknown) => Class !== classOf(own));
      const references = others.map((Class) => jsonClass(() => Class));
      const subtypes = [...new Set(references.flatMap(membersOf))];
      assertTagged(own, subtypes);
      return own.of!.abstract ? references : [...references, ownMember(own, subtypes)];
    };
    return unionOf(() => (members ??= findMembers()));
  };
}
