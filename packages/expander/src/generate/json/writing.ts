// The type and the body of `toJSON()`.
import { isHeld } from "../../model/target.js";
import { type JsonType, pathsOf, typesWithin, type Written } from "../../model/json.js";
import {
  type Code,
  code,
  dot,
  key,
  lines,
  quote,
  typeLiteral,
  union,
  wrap,
} from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { rows } from "../members/literals.js";
import { fieldType } from "../types/field-types.js";
import { literalCode } from "./literals.js";
import { MOST_SPELLED } from "./quick.js";

const MOST_SPELLED_LEVELS = 4;

/** Spells out what is on the wire, for a type that has no name here. */
function spelled(type: JsonType, levels = MOST_SPELLED_LEVELS): Code {
  if (levels === 0) return "unknown";
  const of = (part: JsonType): Code => spelled(part, levels - 1);
  switch (type.kind) {
    case "string":
    case "number":
    case "boolean":
      return type.kind;
    case "date":
    case "cased":
    case "template":
      return "string";
    case "undefined":
      return "null";
    case "literals":
      return union(type.values.map(literalCode));
    case "nullable":
      return union([of(type.item), "null"]);
    case "union":
      return union(type.members.map(of));
    case "array":
    case "set":
      return code`(${of(type.item)})[]`;
    case "tuple":
      return type.rest
        ? "unknown[]"
        : code`[${type.first.map((item, index) => code`(${of(item)})${index >= type.fewest && "?"}, `)}]`;
    case "map":
      return code`{ [key: string]: ${of(type.index.item)} }`;
    case "object":
      if (type.indexes.length > 0) return "{ [key: string]: unknown }";
      return typeLiteral(
        type.properties.map(
          (one) => code`${key(one.name)}${one.presence !== "required" && "?"}: ${of(one.type)}`,
        ),
      );
    default:
      return "unknown";
  }
}

const isPrimitive = (type: JsonType): boolean =>
  typesWithin(type).every(({ kind }) =>
    /^(string|number|boolean|literals|template|cased|union|nullable)$/.test(kind),
  );

function wireType({ member, type, holdsPlainClass }: Written, context: GenerateContext): Code {
  const { field, write, declaredBy } = member;
  if (!field || write || holdsPlainClass) return spelled(type);
  if (declaredBy.owner === context.target.owner) {
    return code`${context.bw}.Wire<${fieldType(field, context)}>`;
  }
  const property = field.accessor?.name ?? field.property;
  if (property === undefined || !field.isPublic || property.startsWith("#")) return spelled(type);
  return code`${context.bw}.Wire<${context.self()}[${quote(property)}]>`;
}

/** The members whose paths start alike share an object. */
function wireObject(all: readonly Written[], depth: number, context: GenerateContext): Code {
  const keyOf = ({ member }: Written): string => pathsOf(member)[0]![depth]!;
  const members = [...new Set(all.map(keyOf))].map((name) => {
    const group = all.filter((one) => keyOf(one) === name);
    const leaf = group.find(({ member }) => pathsOf(member)[0]!.length === depth + 1);
    const type = leaf ? wireType(leaf, context) : wireObject(group, depth + 1, context);
    return code`${key(name)}${group.every(({ isOptional }) => isOptional) && "?"}: ${type};`;
  });
  return wrap("{", lines(...members), "}");
}

export function toJsonType(context: GenerateContext): Code {
  const { json, parent } = context.target;
  const own = wireObject(json!.written!, 0, context);
  if (!json!.unseenKeys) return own;
  return json!.unseenKeys === "ofParent" && context.destination.canCopy(parent!)
    ? code`${context.bw}.Wire<${context.copy(parent!)}> & ${own}`
    : code`${own} & { [key: string]: unknown }`;
}

/** Whether `json.key = this.property` does the whole job. */
function isPlain({ member }: Written, { target }: GenerateContext): boolean {
  const { field } = member;
  const [name, ...rest] = pathsOf(member)[0]!;
  if (rest.length > 0 || name! in Object.prototype || name!.startsWith("#")) return false;
  if (!field) return true;
  return (
    field.property !== undefined &&
    !field.accessor &&
    !field.annotations.obtainVia &&
    !isHeld(field, target)
  );
}

export function toJsonBody(context: GenerateContext): Code {
  const { bw, target } = context;
  const written = target.json!.written!;
  const writers = `(${context.variable("writers")} ??= ${bw}.jsonWriters(${target.className}.$jsonType()))`;
  if (!isSpelledOut(context)) return `return ${writers}.instance(this);`;

  const valueOf = (one: Written): string => {
    const { field, tag, name } = one.member;
    if (!field) return literalCode(tag!);
    const value = `this${dot(field.property!)}`;
    return needsWriter(one) ? `write${dot(name)}(${value})` : value;
  };
  const keyOf = ({ member }: Written): string => pathsOf(member)[0]![0]!;
  const optionalAt = written.findIndex(({ isOptional }) => isOptional);
  const leading = optionalAt < 0 ? written : written.slice(0, optionalAt);
  const literal = wrap("{", rows(leading.map((one) => `${key(keyOf(one))}: ${valueOf(one)}`)), "}");
  const assignments = written.slice(leading.length).map((one) => {
    const statement = `json${dot(keyOf(one))} = ${valueOf(one)};`;
    return one.isOptional
      ? `if (this${dot(one.member.field!.property!)} !== undefined) ${statement}`
      : statement;
  });
  return lines(
    written.some(needsWriter) && `const write = ${writers}.fields;`,
    code`const json: any = ${literal};`,
    ...assignments,
    "return json;",
  );
}

const needsWriter = ({ member, type }: Written): boolean => !!member.write || !isPrimitive(type);

/** A subclass is written by the run-time library, which knows its parent's fields. */
function isSpelledOut(context: GenerateContext): boolean {
  const { parent, json, className } = context.target;
  const hidesClass = className === "write" || className === "json";
  const isShort = json!.written!.length <= MOST_SPELLED;
  return !parent && !hidesClass && isShort && json!.written!.every((one) => isPlain(one, context));
}

export function usesWriters(context: GenerateContext): boolean {
  const written = context.target.json?.written;
  return written !== undefined && (!isSpelledOut(context) || written.some(needsWriter));
}
