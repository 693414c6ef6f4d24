import type * as ts from "typescript";
import type { Field } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import { isRead, type JsonField, type JsonModel, type JsonType } from "../../model/json.js";
import { isPublic, membersNamed } from "../../syntax/classes.js";
import type { ReadContext } from "../context.js";
import { readJsonField } from "./fields.js";
import { typesWithin } from "./shapes.js";
import { TypeReader } from "./types.js";

function namedTypes(fields: readonly JsonField[], types: TypeReader): Map<string, JsonType> {
  const all = fields.flatMap(({ type }) => (type ? typesWithin(type, types.definitions) : []));
  const names = all.flatMap((type) => (type.kind === "named" ? [type.name] : []));
  return new Map(names.map((name) => [name, types.definitions(name)!]));
}

/** A key of an options object is no more public than the property that stores it. */
function withStorageInMind(field: Field, owner: ts.ClassDeclaration): Field {
  const { property, accessor } = field;
  if (accessor || property === undefined) return field;
  return membersNamed(owner, property).every(isPublic) ? field : { ...field, isPublic: false };
}

/** How the class reads each of its fields, if it has `json`. */
export function readJson(
  target: Omit<Target, "json">,
  { scopes }: ReadContext,
): JsonModel | undefined {
  if (!target.options.json || target.method) return undefined;
  const types = new TypeReader(scopes, target.owner);
  const read = (declared: Field, isNarrowed: boolean): JsonField => {
    const field = withStorageInMind(declared, target.owner);
    // In a subclass, an inherited key may open a field that is not public.
    const mayBeRead = isRead(field) || target.parent;
    if (mayBeRead) return readJsonField(field, isNarrowed, types, scopes);
    return { field, isNarrowed, type: undefined, unreadable: undefined, assumed: undefined };
  };
  const fields = [
    ...target.fields.filter(({ retired }) => !retired).map((field) => read(field, false)),
    ...target.narrowed.map((field) => read(field, true)),
  ];
  return { fields, types: namedTypes(fields, types) };
}
