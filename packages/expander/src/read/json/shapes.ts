// Makes and takes apart `JsonType`s, without looking at syntax.
import type { JsonObjectType, JsonType, SimpleName, Unreadable } from "../../model/json.js";

/** Gives the type that a name stands for, unless that is still being worked out. */
export type Definitions = (name: string) => JsonType | undefined;

export const simple = (name: SimpleName): JsonType => ({ kind: "simple", name });

export function unreadable(text: string | undefined, isClass = false): Unreadable {
  return { kind: "unreadable", text, isClass };
}

export function isSimple(type: JsonType, ...names: SimpleName[]): boolean {
  return type.kind === "simple" && names.includes(type.name);
}

export const isNullish = (type: JsonType): boolean => isSimple(type, "null", "undefined");

export function unionOf(types: readonly JsonType[]): JsonType {
  const spread = types.flatMap((type) => (type.kind === "union" ? type.members : [type]));
  const members = spread.filter((type) => !isSimple(type, "never"));
  if (members.length === 0) return simple("never");
  return members.length === 1 ? members[0]! : { kind: "union", members };
}

/** The members of a union, with names resolved. A name that cannot be resolved yet stays. */
export function membersOf(root: JsonType, definitions: Definitions): JsonType[] {
  const followed = new Set<string>();
  const open = (type: JsonType): JsonType[] => {
    if (type.kind === "union") return type.members.flatMap(open);
    if (type.kind !== "named") return [type];
    if (followed.has(type.name)) return [];
    followed.add(type.name);
    const definition = definitions(type.name);
    return definition ? open(definition) : [type];
  };
  return open(root);
}

function partsOf(type: JsonType, definitions: Definitions): (JsonType | undefined)[] {
  switch (type.kind) {
    case "union":
      return [...type.members];
    case "array":
    case "set":
      return [type.item];
    case "record":
    case "map":
      return [type.keys, type.item];
    case "tuple":
      return [...type.first.map((part) => part.type), type.rest, ...type.last];
    case "object":
      return [...type.properties.map((part) => part.type), type.rest];
    case "named":
      return [definitions(type.name)];
    case "converted":
      return [type.takes, type.or, type.gives];
    default:
      return [];
  }
}

/** The type and every type within it, through names too. */
export function typesWithin(root: JsonType, definitions: Definitions): JsonType[] {
  const found = new Set([root]);
  for (const type of found) {
    for (const part of partsOf(type, definitions)) if (part) found.add(part);
  }
  return [...found];
}

export function findUnreadable(type: JsonType, definitions: Definitions): Unreadable | undefined {
  return typesWithin(type, definitions).find((part) => part.kind === "unreadable");
}

/** An object type, or a record of any string, as properties and an index signature. */
export function asObject(type: JsonType): JsonObjectType | undefined {
  if (type.kind === "object") return type;
  const isOpenRecord = type.kind === "record" && isSimple(type.keys, "string");
  return isOpenRecord ? { kind: "object", properties: [], rest: type.item } : undefined;
}

/** The one object type that a type stands for. */
export function soleObject(type: JsonType, definitions: Definitions): JsonObjectType | undefined {
  const [only, ...others] = membersOf(type, definitions);
  return only && others.length === 0 ? asObject(only) : undefined;
}

/** The keys that a union of literals names. */
export function literalKeys(type: JsonType, definitions: Definitions): string[] | undefined {
  const members = membersOf(type, definitions).filter((member) => !isSimple(member, "never"));
  const keys = members.flatMap((member) => (member.kind === "literal" ? `${member.value}` : []));
  return keys.length === members.length ? keys : undefined;
}
