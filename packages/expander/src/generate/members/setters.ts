import type { Field } from "../../model.js";
import { at, block, type Code, code, echo, key, lines, quote } from "../../text/code.js";
import type { Site } from "../site.js";
import { canBeUnset } from "../types/setters.js";
import { slot } from "./values.js";

/** `noImplicitOverride` counts these as members of every base class. */
const OBJECT_MEMBERS = new Set([
  "toString",
  "toLocaleString",
  "valueOf",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
]);

export function converterName(field: Field, { target }: Site): string {
  return `$convert${target.fields.indexOf(field) + 1}`;
}

export function methodHeader(name: string, parameters: string, returns: string): string {
  return `${OBJECT_MEMBERS.has(name) ? "override " : ""}${key(name)}(${parameters}): ${returns}`;
}

function chained(name: string, parameters: string, ...statements: Code[]): Code {
  return block(methodHeader(name, parameters, "this"), ...statements, "return this;");
}

/** The parameters that give one value, and the value that they give. */
function input(field: Field, site: Site): { parameters: string; value: Code } {
  const { annotations, nested, parameter, collection } = field;
  const unset =
    !collection && canBeUnset(field)
      ? "$args.length === 1 && $args[0] === undefined ? undefined : "
      : "";
  if (annotations.convert)
    return {
      parameters: "...$args: any[]",
      value: `${unset}${converterName(field, site)}(...$args)`,
    };
  if (nested)
    return {
      parameters: "$value: any",
      value: code`${site.bw}.nest($value, ${echo(nested.typeName)})`,
    };
  return parameter?.rest && !collection
    ? { parameters: "...values: any[]", value: "values" }
    : { parameters: "value: any", value: "value" };
}

export function setterMethods(field: Field, site: Site): Code {
  const { collection, setter, annotations, nested } = field;
  const held = slot("this", field);
  const { parameters, value } = input(field, site);
  if (!collection)
    return at(field.span, chained(setter.name, parameters, code`${held} = ${value};`));

  const { adder, clearer, kind } = collection;
  const isKeyed = kind === "map" || kind === "record";
  let add: Code;
  if (isKeyed)
    add = chained(
      adder.name,
      `key: any, ${parameters}`,
      code`const entry = [key, ${value}];`,
      `(${held} ??= []).push(entry);`,
    );
  else if (annotations.convert)
    add = chained(
      adder.name,
      parameters,
      code`const item = ${value};`,
      `(${held} ??= []).push(item);`,
    );
  else {
    const resolved = nested && code`items = items.map((${parameters}) => ${value});`;
    add = chained(
      adder.name,
      "...items: any[]",
      resolved,
      `if (${held}) for (let index = 0; index < items.length; index++) ${held}.push(items[index]);`,
      `else ${held} = items;`,
    );
  }
  const addAll = `${held} = ${site.bw}.addAll(this, ${quote(field.key)}, ${held}, items${isKeyed ? ", true" : ""});`;
  return at(
    field.span,
    lines(
      add,
      chained(setter.name, "items: any", addAll),
      chained(clearer.name, "", `${held} = [];`),
    ),
  );
}
