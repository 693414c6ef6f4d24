// Chooses among the object members of a union by their tags, such as `kind: "circle"`.
import type { Literal, Path, Property, Reader, SingleType } from "../model.js";
import { demandOf, isObject, type JsonObject, membersOf, ownValue } from "../values.js";
import { pathsOf } from "./properties.js";
import { jsonLiterals } from "./simple.js";
import { readFullest } from "./trials.js";

export const NO_MATCH = "matches none of the types that it may have";

/** A property whose type has only literals. */
export interface Tag {
  /** The same for the tags of different members that stand under one key. */
  readonly place: string;
  readonly paths: readonly Path[];
  readonly values: readonly Literal[];
  readonly isRequired: boolean;
}

function tagOf(property: Property): Tag[] {
  const members = membersOf(property.type);
  if (!members.every((member) => member.kind === "literals")) return [];
  const values = members.flatMap((member) => member.values);
  const isRequired = property.presence === "required";
  // A class that fills in its one possible value has a tag, although the input may leave it out.
  const { entry, field } = property;
  const isFixed = values.length === 1 && (entry?.tag || field?.hasDefault);
  const paths = pathsOf(property);
  return isRequired || isFixed
    ? [{ place: JSON.stringify(paths[0]), paths, values, isRequired }]
    : [];
}

export function tagsOf(member: SingleType): Tag[] {
  return "properties" in member ? member.properties.flatMap(tagOf) : [];
}

export function valueOfTag({ paths }: Tag, object: JsonObject): unknown {
  for (const path of paths) {
    let value: unknown = object;
    for (const key of path) value = isObject(value) ? ownValue(value, key) : undefined;
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * The tags that every member has and that tell some of them apart, each with the values of all
 * members. The input must have these, also where a class would fill its own in.
 */
export function decidingTags(members: readonly SingleType[]): Tag[] {
  const all = members.flatMap(tagsOf);
  return tagsOf(members[0]!).flatMap((first) => {
    const alike = all.filter(({ place }) => place === first.place);
    const values = [...new Set(alike.flatMap((tag) => tag.values))];
    const differs = alike.some((tag) => tag.values.length < values.length);
    return alike.length === members.length && differs ? [{ ...first, values }] : [];
  });
}

/** Reads an object with the member that its tags leave, or tries those that they leave. */
export function objectChooser(members: readonly SingleType[]): Reader {
  const deciding = decidingTags(members);
  const candidates = members.map((member) => ({ read: member.read, tags: tagsOf(member) }));
  const allows = (tag: Tag, object: JsonObject): boolean => {
    const value = valueOfTag(tag, object) as Literal | undefined;
    const isAbsent = value === undefined || value === null;
    return tag.values.includes(value!) || (isAbsent && !tag.isRequired);
  };

  return (object, reading) => {
    let fitting = candidates;
    for (const tag of deciding) {
      const value = valueOfTag(tag, object) as Literal | undefined;
      const path = tag.paths[0]!;
      if (value === undefined) return reading.fail("is required", { path, isMissing: true });
      if (!tag.values.includes(value)) {
        return reading.fail(demandOf([jsonLiterals(...tag.values)]), { path });
      }
      fitting = fitting.filter(({ tags }) =>
        tags.some(({ place, values }) => place === tag.place && values.includes(value)),
      );
      // A member that is singled out can say itself what else is wrong.
      if (fitting.length === 1) return fitting[0]!.read(object, reading);
    }
    const readers = fitting
      .filter(({ tags }) => tags.every((tag) => allows(tag, object)))
      .map(({ read }) => read);
    if (readers.length === 1) return readers[0]!(object, reading);
    return readFullest(readers, object, reading, NO_MATCH);
  };
}
