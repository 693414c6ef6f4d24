// Finds the type by which one field is read.
import type * as ts from "typescript";
import type { Field, TypeSource } from "../../model/field.js";
import type { JsonField, JsonType, SimpleName } from "../../model/json.js";
import type { Scopes } from "../../syntax/scopes.js";
import { convertedType, converterParameters, needsSeveral } from "./converters.js";
import { defaultType } from "./defaults.js";
import { propertyOf } from "./operators.js";
import { findUnreadable, membersOf, simple, unionOf, unreadable } from "./shapes.js";
import type { TypeReader } from "./types.js";

function keywordType(text: string): JsonType {
  if (text.endsWith("[]")) return { kind: "array", item: keywordType(text.slice(0, -2)) };
  if (text === "bigint") return unreadable(text);
  return simple(text === "any" ? "unknown" : (text as SimpleName));
}

function sourceType(source: TypeSource, field: Field, types: TypeReader): JsonType | undefined {
  switch (source.kind) {
    case "written":
      return types.read(source.node);
    case "keyword":
      return keywordType(source.text);
    case "option":
    case "member": {
      const whole = source.of.kind === "written" ? types.read(source.of.node) : undefined;
      return whole && propertyOf(whole, source.name, types.definitions);
    }
    default: {
      const { initializer } = (field.nodes[0] ?? {}) as { initializer?: ts.Expression };
      return initializer && defaultType(initializer, types);
    }
  }
}

/** Changes the type of what one call of a setter or an adder gives: the value, or an item. */
function mapItems(
  type: JsonType,
  { collection }: Field,
  types: TypeReader,
  change: (item: JsonType) => JsonType,
): JsonType {
  if (!collection) return change(type);
  const changed = membersOf(type, types.definitions).map((member): JsonType => {
    if ("item" in member) return { ...member, item: change(member.item) };
    if (member.kind === "object") {
      const properties = member.properties.map((part) => ({ ...part, type: change(part.type) }));
      return { ...member, properties, rest: member.rest && change(member.rest) };
    }
    if (member.kind !== "unreadable") return member;
    const { kind } = collection;
    const item = change(member);
    return kind === "array" || kind === "set" ? { kind, item } : { kind, item, keys: member };
  });
  return unionOf(changed);
}

function nestedType(type: JsonType, reference: ts.TypeReferenceNode, types: TypeReader): JsonType {
  const members = membersOf(type, types.definitions);
  return unionOf(
    members.map((member) => (member.kind === "unreadable" ? { kind: "class", reference } : member)),
  );
}

export function readJsonField(
  field: Field,
  isNarrowed: boolean,
  types: TypeReader,
  scopes: Scopes,
): JsonField {
  const { annotations, nested, collection, required } = field;
  const source = field.types[0]!;
  const shown = sourceType(source, field, types);
  const assumed = !shown && source.kind === "option" ? source.otherwise : undefined;
  const written = shown ?? (assumed && sourceType(assumed, field, types)) ?? unreadable(undefined);
  const entry = { field, assumed, isNarrowed, unreadable: undefined };

  // The builder runs neither the converter nor the checks of a `declare` property.
  const { convert, checks } = isNarrowed ? { convert: undefined, checks: [] } : annotations;
  const parameters = convert && converterParameters(convert, scopes);
  const converts = convert !== undefined && !needsSeveral(parameters);
  const type = mapItems(written, field, types, (item) => {
    if (converts) return convertedType(parameters?.[0], item, !required && !collection, types);
    return nested ? nestedType(item, nested, types) : item;
  });

  const hasStandIn = converts || checks.length > 0;
  const found = hasStandIn ? undefined : findUnreadable(type, types.definitions);
  return found ? { ...entry, type: undefined, unreadable: found } : { ...entry, type };
}
