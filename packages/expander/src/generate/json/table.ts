// The data that `$json()` returns; see `JsonDescription` in the run-time library.
import type { Field } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import {
  isRead,
  type JsonField,
  type JsonModel,
  type JsonPart,
  type JsonType,
} from "../../model/json.js";
import { isIdentifier } from "../../names.js";
import {
  at,
  block,
  type Code,
  code,
  dot,
  echo,
  isEmpty,
  key,
  lines,
  list,
  quote,
  wrap,
} from "../../text/code.js";
import { slot } from "../members/values.js";

type Entries = Record<string, Code>;

function entries(properties: Entries): Code[] {
  const present = Object.entries(properties).filter(([, value]) => !isEmpty(value));
  return present.map(([name, value]) => code`${name}: ${value}`);
}

const inline = (properties: Entries): Code => code`{ ${list(entries(properties))} }`;
const array = (items: readonly Code[]): Code => code`[${list(items)}]`;
const rows = (items: readonly Code[]): Code => lines(...items.map((item) => [item, ","]));

/** In an object literal, a plain `__proto__` would set the prototype. */
const literalKey = (name: string): string =>
  name === "__proto__" ? `[${quote(name)}]` : key(name);

function valueCode(type: JsonType): Code {
  if (type.kind === "member") return type.enum + dot(type.name);
  if (type.kind !== "literal") return undefined;
  return typeof type.value === "string" ? quote(type.value) : `${type.value}`;
}

function unionCode(members: readonly JsonType[]): Code {
  const values = members.map(valueCode).filter((value) => value !== undefined);
  const among = values.length > 0 && inline({ among: array(values) });
  const others = members.filter((member) => valueCode(member) === undefined).map(typeCode);
  if (others.length === 0) return among;
  const all = among ? [among, ...others] : others;
  const hasObjects = members.some(({ kind }) => kind === "object");
  return inline({ union: hasObjects ? wrap("[", rows(all), "]") : array(all) });
}

function partCode({ type, optional }: JsonPart): Code {
  return optional ? inline({ optional: typeCode(type) }) : typeCode(type);
}

/** Any string is the default. */
function keysCode(keys: JsonType): Code {
  const isAnyString = keys.kind === "simple" && keys.name === "string";
  return !isAnyString && typeCode(keys);
}

const FEW_PROPERTIES = 3;

function typeCode(type: JsonType | undefined): Code {
  switch (type?.kind) {
    case undefined:
      return undefined;
    case "simple":
      return quote(type.name);
    case "unreadable":
      return '"checked"';
    case "literal":
    case "member":
      return unionCode([type]);
    case "union":
      return unionCode(type.members);
    case "array":
    case "set":
      return inline({ [type.kind]: typeCode(type.item) });
    case "record":
    case "map":
      return inline({ [type.kind]: typeCode(type.item), keys: keysCode(type.keys) });
    case "tuple":
      return inline({
        tuple: array(type.first.map(partCode)),
        rest: typeCode(type.rest),
        last: type.last.length > 0 && array(type.last.map(typeCode)),
      });
    case "object": {
      const properties = type.properties.map((part) => code`${key(part.name)}: ${partCode(part)}`);
      const isShort = properties.length > 0 && properties.length <= FEW_PROPERTIES;
      const object = isShort ? code`{ ${list(properties)} }` : wrap("{", rows(properties), "}");
      return inline({ object, rest: typeCode(type.rest) });
    }
    case "named":
      return inline({ named: quote(type.name) });
    case "class":
      return inline({ class: echo(type.reference.typeName) });
    case "converted":
      return inline({
        convert: typeCode(type.takes),
        or: typeCode(type.or),
        gives: typeCode(type.gives),
      });
  }
}

function fieldRow({ field, type }: JsonField, { parent }: Target): Code {
  const { key: given } = field.annotations;
  const isPassedOn = parent !== undefined && field.property === undefined;
  const row = inline({
    name: quote(field.key),
    key: given && quote(given.value),
    type: typeCode(type),
    hidden: !isRead(field) && "true",
    passedOn: isPassedOn && "true",
  });
  return at(field.span, row);
}

/** The method of `JsonFields` that takes the field's property. */
function takerOf({ annotations }: Field, type: JsonType | undefined): string {
  if (type?.kind !== "simple" || annotations.checks.length > 0) return "next";
  return ["string", "number", "boolean"].includes(type.name) ? type.name : "next";
}

function readMethod({ options }: Target, fields: readonly JsonField[]): Code {
  const assignments = fields
    .filter(({ field }) => isRead(field))
    .map(({ field, type }) => {
      const name = field.annotations.key?.value ?? field.key;
      const property = isIdentifier(name) ? `input.${name}` : `input[${quote(name)}]`;
      return at(
        field.span,
        `${slot("builder", field)} = fields.${takerOf(field, type)}(${property});`,
      );
    });
  return block(
    `read(Builder, ${assignments.length > 0 ? "input" : "_input"}, fields)`,
    "const builder = new Builder();",
    ...assignments,
    `return fields.canBuild ? builder${dot(options.buildMethodName)}() : fields.finish(builder);`,
  );
}

export function jsonTable(target: Target, { fields, types }: JsonModel): Code {
  const unknownKeys = target.options.json?.unknownKeys;
  const named = Array.from(types, ([name, type]) => code`${literalKey(name)}: ${typeCode(type)}`);
  const properties = entries({
    owner: target.className,
    abstract: target.isAbstract && "true",
    unknownKeys: unknownKeys && quote(unknownKeys),
    types: named.length > 0 && wrap("{", rows(named), "}"),
    fields: wrap("[", rows(fields.map((field) => fieldRow(field, target))), "]"),
  });
  const read = !target.parent && !target.isAbstract && [readMethod(target, fields), ","];
  return wrap("{", lines(rows(properties), read), "}");
}
