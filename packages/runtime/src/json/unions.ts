import type { JsonLiteral, JsonType } from "./description.js";
import {
  demandOf,
  isOptional,
  type JsonObject,
  type Kind,
  kindOf,
  kindsOf,
  literalsOf,
  membersOf,
  type NamedTypes,
  ownValue,
} from "./kinds.js";
import { FAILED, type Reader } from "./reading.js";

/** A member of a union that is read from an object. */
interface Candidate {
  readonly reader: Reader;
  /** Its required keys whose types are literals, such as `kind: "circle"`. */
  readonly tags: readonly { readonly key: string; readonly values: readonly JsonLiteral[] }[];
  /** Absent if it keeps every key. */
  readonly keys: readonly string[] | undefined;
}

function candidateOf(member: JsonType, reader: Reader, types: NamedTypes): Candidate {
  if (typeof member === "string" || !("object" in member)) {
    return { reader, tags: [], keys: undefined };
  }
  const tags = Object.entries(member.object).flatMap(([key, type]) => {
    const values = isOptional(type) ? undefined : literalsOf(type, types);
    return values ? [{ key, values }] : [];
  });
  return { reader, tags, keys: member.rest ? undefined : Object.keys(member.object) };
}

function hasTags({ tags }: Candidate, object: JsonObject): boolean {
  return tags.every(({ key, values }) => values.includes(ownValue(object, key) as JsonLiteral));
}

/**
 * Trying the member that keeps the most keys first means that `{ a } | { a, b }` does not lose `b`.
 */
function fullestFirst(candidates: readonly Candidate[], object: JsonObject): Reader[] {
  const ranked = candidates.map(({ reader, keys = Object.keys(object) }) => ({
    reader,
    kept: keys.filter((key) => Object.hasOwn(object, key)).length,
  }));
  return ranked.sort((a, b) => b.kept - a.kept).map(({ reader }) => reader);
}

const NO_MATCH = "matches none of the types that it may have";

function firstMatch(readers: readonly Reader[], complaint: string): Reader {
  return (value, reading, depth) => {
    for (const reader of readers) {
      const result = reading.attempt(reader, value, depth);
      if (result !== FAILED) return result;
    }
    return reading.fail(depth, complaint);
  };
}

/** For an object whose tags fit no member. It blames the tag that all members have, if they do. */
function tagBlamer(candidates: readonly Candidate[], types: NamedTypes): Reader {
  const tags = candidates.flatMap((candidate) => candidate.tags);
  const shared = candidates[0]!.tags
    .map(({ key }) => ({ key, alike: tags.filter((tag) => tag.key === key) }))
    .filter(({ alike }) => alike.length === candidates.length)
    .map(({ key, alike }) => ({ key, among: alike.flatMap(({ values }) => values) }));
  return (value, reading, depth) => {
    for (const { key, among } of shared) {
      const tag = ownValue(value as JsonObject, key);
      if (tag === undefined) return reading.missing(depth, key);
      if (among.includes(tag as JsonLiteral)) continue;
      return reading.failAt(depth, key, demandOf({ among }, types));
    }
    // Where the first tag singles a member out, that member can say what else is wrong.
    const key = shared[0]?.key;
    const named = candidates.filter((candidate) => {
      const tags = candidate.tags.filter((tag) => tag.key === key);
      return hasTags({ ...candidate, tags }, value as JsonObject);
    });
    if (named.length === 1) return named[0]!.reader(value, reading, depth);
    return reading.fail(depth, NO_MATCH);
  };
}

function objectChooser(candidates: readonly Candidate[], types: NamedTypes): Reader {
  const blameTag = tagBlamer(candidates, types);
  return (value, reading, depth) => {
    const object = value as JsonObject;
    const fitting = candidates.filter((candidate) => hasTags(candidate, object));
    if (fitting.length === 0) return blameTag(value, reading, depth);
    if (fitting.length === 1) return fitting[0]!.reader(value, reading, depth);
    return firstMatch(fullestFirst(fitting, object), NO_MATCH)(value, reading, depth);
  };
}

/**
 * Chooses among the members by the value's kind, then by tags. Where that leaves one, its own
 * problems are reported. Otherwise the first that fits is taken.
 */
export function unionReader(
  union: JsonType,
  types: NamedTypes,
  readerOf: (member: JsonType) => Reader,
): Reader {
  const members = membersOf(union, types);
  const demand = demandOf(union, types);

  const chooserFor = (kind: Kind): Reader => {
    const ofKind = members.filter((member) => kindsOf(member, types).includes(kind));
    const hasParts = kind === "array" || kind === "object";
    // The whole union's demand says more than that of one list of literals.
    const canExplain = ofKind.length === 1 && !literalsOf(ofKind[0]!, types);
    if (canExplain) return readerOf(ofKind[0]!);
    if (kind !== "object") return firstMatch(ofKind.map(readerOf), hasParts ? NO_MATCH : demand);
    const candidates = ofKind.map((member) => candidateOf(member, readerOf(member), types));
    return objectChooser(candidates, types);
  };
  const kinds = new Set(kindsOf(union, types));
  const choosers = new Map<Kind | undefined, Reader>();

  return (value, reading, depth) => {
    const kind = kindOf(value);
    let chooser = choosers.get(kind);
    if (!chooser) {
      if (!kind || !kinds.has(kind)) return reading.fail(depth, demand);
      // Made on first use, since a member may mention this very union.
      chooser = chooserFor(kind);
      choosers.set(kind, chooser);
    }
    return reading.once(chooser, value, depth);
  };
}
