// The language's and the standard library's ways to make a type from others. Each gives nothing
// where it cannot be sure of the result.
import type { JsonObjectType, JsonProperty, JsonType } from "../../model/json.js";
import {
  asObject,
  type Definitions,
  isNullish,
  isSimple,
  literalKeys,
  membersOf,
  simple,
  soleObject,
  unionOf,
} from "./shapes.js";

type Operator = (args: readonly JsonType[], definitions: Definitions) => JsonType | undefined;

const MOST_COMBINATIONS = 256;

export function objectOf(
  properties: readonly JsonProperty[],
  rest: JsonType | undefined,
): JsonType | undefined {
  if (properties.some(({ name }) => name === "__proto__")) return undefined;
  const isRecord = properties.length === 0 && rest !== undefined;
  if (isRecord) return { kind: "record", keys: simple("string"), item: rest };
  return { kind: "object", properties, rest };
}

function allOrNothing(types: readonly (JsonType | undefined)[]): JsonType | undefined {
  return types.every((type) => type !== undefined) ? unionOf(types) : undefined;
}

function canBeKeys(keys: JsonType, definitions: Definitions): boolean {
  return membersOf(keys, definitions).every((member) => {
    if (member.kind === "literal") return typeof member.value !== "boolean";
    return member.kind === "member" || isSimple(member, "string", "number");
  });
}

/** `Record<Keys, Item>`, which demands each key of a union of literals. */
export function recordOf(
  keys: JsonType,
  item: JsonType,
  optional: boolean,
  definitions: Definitions,
): JsonType | undefined {
  const names = literalKeys(keys, definitions);
  if (names) {
    const properties = names.map((name) => ({ name, type: item, optional }));
    return objectOf(properties, undefined);
  }
  const isOpen = membersOf(keys, definitions).every((key) => isSimple(key, "string", "number"));
  return isOpen ? { kind: "record", keys, item } : undefined;
}

function mergeObjects(first: JsonObjectType, second: JsonObjectType): JsonObjectType | undefined {
  if (first.rest && second.rest) return undefined;
  const properties = new Map(first.properties.map((property) => [property.name, property]));
  for (const property of second.properties) {
    const other = properties.get(property.name);
    if (other && JSON.stringify(other.type) !== JSON.stringify(property.type)) return undefined;
    const optional = property.optional && (other?.optional ?? true);
    properties.set(property.name, { ...property, optional });
  }
  return { kind: "object", properties: [...properties.values()], rest: first.rest ?? second.rest };
}

/** An intersection of object types, and of unions of them. */
export const intersectionOf: Operator = (parts, definitions) => {
  let merged: (JsonObjectType | undefined)[] = [
    { kind: "object", properties: [], rest: undefined },
  ];
  for (const part of parts) {
    const objects = membersOf(part, definitions).map(asObject);
    if (merged.length * objects.length > MOST_COMBINATIONS) return undefined;
    merged = merged.flatMap((first) =>
      objects.map((second) => first && second && mergeObjects(first, second)),
    );
  }
  return allOrNothing(merged);
};

function withoutUndefined(type: JsonType, definitions: Definitions): JsonType {
  const members = membersOf(type, definitions);
  const present = members.filter((member) => !isSimple(member, "undefined"));
  return present.length === members.length ? type : unionOf(present);
}

/** `Partial` and `Required`. */
function withOptional(optional: boolean): Operator {
  return ([type], definitions) => {
    const change = (property: JsonProperty): JsonProperty => {
      const losesUndefined = property.optional && !optional;
      const kept = losesUndefined ? withoutUndefined(property.type, definitions) : property.type;
      return { name: property.name, type: kept, optional };
    };
    const changed = membersOf(type!, definitions).map((member) => {
      if (member.kind === "object") return { ...member, properties: member.properties.map(change) };
      return member.kind === "record" || isNullish(member) ? member : undefined;
    });
    return allOrNothing(changed);
  };
}

/** `Pick` and `Omit`. */
function selecting(isPicked: boolean): Operator {
  return ([type, keys], definitions) => {
    const object = soleObject(type!, definitions);
    const names = literalKeys(keys!, definitions);
    if (!object || object.rest || !names) return undefined;
    const properties = object.properties.filter(({ name }) => names.includes(name) === isPicked);
    return objectOf(properties, undefined);
  };
}

const nonNullable: Operator = ([type], definitions) => {
  const members = membersOf(type!, definitions);
  const mayHideNull = members.some(
    (member) => member.kind === "named" || isSimple(member, "unknown"),
  );
  return mayHideNull ? undefined : unionOf(members.filter((member) => !isNullish(member)));
};

/** `Type["name"]`, where the type may also be `null` or `undefined`. */
export function propertyOf(
  type: JsonType,
  name: string,
  definitions: Definitions,
): JsonType | undefined {
  const present = membersOf(type, definitions).filter((member) => !isNullish(member));
  const object = soleObject(unionOf(present), definitions);
  const property = object?.properties.find((candidate) => candidate.name === name);
  return property?.optional ? unionOf([property.type, simple("undefined")]) : property?.type;
}

const array: Operator = ([item]) => ({ kind: "array", item: item! });
const set: Operator = ([item]) => ({ kind: "set", item: item! });
const map: Operator = ([keys, item], definitions) =>
  canBeKeys(keys!, definitions) ? { kind: "map", keys: keys!, item: item! } : undefined;

/** The global types that are known, by name and number of type arguments. */
export const GLOBALS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["Date<0>", () => simple("date")],
  ["Array<1>", array],
  ["ReadonlyArray<1>", array],
  ["Iterable<1>", array],
  ["Set<1>", set],
  ["ReadonlySet<1>", set],
  ["Map<2>", map],
  ["ReadonlyMap<2>", map],
  ["Record<2>", ([keys, item], definitions) => recordOf(keys!, item!, false, definitions)],
  ["Readonly<1>", ([type]) => type],
  ["NonNullable<1>", nonNullable],
  ["Partial<1>", withOptional(true)],
  ["Required<1>", withOptional(false)],
  ["Pick<2>", selecting(true)],
  ["Omit<2>", selecting(false)],
]);
