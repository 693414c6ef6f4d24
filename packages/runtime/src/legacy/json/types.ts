// Turns the table of types that version 0.2.0 generated into today's types.
import { jsonOpaque } from "../../json/classes/functions.js";
import type { JsonType, Presence } from "../../json/model.js";
import { jsonArray, jsonSet, jsonTuple } from "../../json/types/arrays.js";
import { jsonDate } from "../../json/types/dates.js";
import { jsonObject, type PropertyRow } from "../../json/types/objects.js";
import { jsonChecked, jsonMap, jsonRecord, jsonUnknown } from "../../json/types/records.js";
import { reference } from "../../json/types/references.js";
import {
  jsonBoolean,
  jsonLiterals,
  jsonNumber,
  jsonString,
  jsonUndefined,
} from "../../json/types/simple.js";
import { jsonUnion } from "../../json/types/unions.js";
import type { ConvertedType, JsonDescription, Optional, TableType } from "./description.js";

const isOptional = (type: TableType | Optional): type is Optional =>
  typeof type === "object" && "optional" in type;

/** Translates the types of one class's table. */
export class Table {
  private readonly named = new Map<string, JsonType>();

  constructor(
    private readonly types: JsonDescription["types"],
    private readonly nested: (Class: object) => JsonType,
  ) {}

  /** The members of a union, with names looked up. */
  private membersOf(type: TableType, seen = new Set<TableType>()): TableType[] {
    if (seen.has(type)) return [];
    seen.add(type);
    if (typeof type === "string") return [type];
    if ("named" in type) return this.membersOf(this.types![type.named]!, seen);
    return "union" in type ? type.union.flatMap((member) => this.membersOf(member, seen)) : [type];
  }

  hasUndefined(type: TableType): boolean {
    return this.membersOf(type).includes("undefined");
  }

  /** The type of a field or a property, whose presence accounts for `undefined`. */
  defined(type: TableType): JsonType {
    if (!this.hasUndefined(type)) return this.translate(type);
    const members = this.membersOf(type).filter((member) => member !== "undefined");
    return jsonUnion(...members.map((member) => this.translate(member)));
  }

  private row([key, type]: [string, TableType | Optional]): PropertyRow {
    if (isOptional(type)) return [key, this.defined(type.optional), "optional"];
    const presence: Presence = this.hasUndefined(type) ? "undefinable" : "required";
    return [key, this.defined(type), presence];
  }

  private lookUp(name: string): JsonType {
    const find = (): JsonType => this.translate(this.types![name]!);
    if (!this.named.has(name)) {
      this.named.set(
        name,
        reference(find, () => name),
      );
    }
    return this.named.get(name)!;
  }

  /** A converted type becomes the type of the converter's result, as far as the table knows it. */
  translate(type: TableType): JsonType {
    const of = (part: TableType | Optional): JsonType =>
      this.translate(isOptional(part) ? part.optional : part);
    if (typeof type === "string") return simpleType(type);
    if ("among" in type) return jsonLiterals(...type.among);
    if ("union" in type) return jsonUnion(...type.union.map(of));
    if ("array" in type) return jsonArray(of(type.array));
    if ("set" in type) return jsonSet(of(type.set));
    if ("record" in type) {
      return jsonRecord([{ item: of(type.record), keys: type.keys && of(type.keys) }]);
    }
    if ("map" in type) return jsonMap({ item: of(type.map), keys: type.keys && of(type.keys) });
    if ("named" in type) return this.lookUp(type.named);
    if ("class" in type) return this.nested(type.class);
    if ("convert" in type) return this.resultOf(type);
    if ("tuple" in type) {
      const { tuple, rest, last = [] } = type;
      const fewest = tuple.filter((item) => !isOptional(item)).length + last.length;
      return jsonTuple(tuple.map(of), fewest, rest && of(rest), last.map(of));
    }
    const rows = Object.entries(type.object).map((entry) => this.row(entry));
    return type.rest ? jsonRecord([{ item: of(type.rest) }], rows) : jsonObject(rows);
  }

  /** Where the result's type was not known, `or` has only its `null` and `undefined`. */
  private resultOf({ or = "never", gives }: ConvertedType): JsonType {
    const members = this.membersOf(gives ?? or);
    const isNullish = (member: TableType): boolean =>
      member === "null" || member === "undefined" || member === "never";
    const known = this.defined(gives ?? or);
    return members.every(isNullish) ? jsonUnion(jsonOpaque, known) : known;
  }

  /** What the converter of a field takes, if it has one. With `@Singular` it is an item's. */
  converterInput(type: TableType): JsonType | undefined {
    for (const member of this.membersOf(type)) {
      if (typeof member === "string") continue;
      if ("convert" in member) return this.defined(member.convert);
      const parts = "object" in member ? Object.values(member.object) : Object.values(member);
      const item = parts
        .map((part) => (isOptional(part) ? part.optional : part))
        .find((part) => typeof part === "object" && "convert" in part);
      if (item) return this.defined(item.convert);
    }
    return undefined;
  }
}

function simpleType(name: Extract<TableType, string>): JsonType {
  const types = {
    string: jsonString,
    number: jsonNumber,
    boolean: jsonBoolean,
    null: jsonLiterals(null),
    undefined: jsonUndefined,
    never: jsonLiterals(),
    unknown: jsonUnknown,
    checked: jsonChecked,
    date: jsonDate,
  };
  return types[name];
}
