import { canBeUnset, type Collection, type Field, hasKeys } from "../../model/field.js";
import { at, block, type Code, code, echo, key, lines, list, quote } from "../../text/code.js";
import type { Subject } from "../subject.js";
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

export function converterName(field: Field, { target }: Subject): string {
  return `$convert${target.fields.indexOf(field) + 1}`;
}

export function methodHeader(name: string, parameters: string, returns: string): string {
  return `${OBJECT_MEMBERS.has(name) ? "override " : ""}${key(name)}(${parameters}): ${returns}`;
}

function chained(name: string, parameters: string, ...statements: Code[]): Code {
  return block(methodHeader(name, parameters, "this"), ...statements, "return this;");
}

/** The parameters that give one value, and the value that they give. */
function input(field: Field, subject: Subject): { parameters: string; value: Code } {
  const { annotations, nested, parameter, collection } = field;
  const unset =
    !collection && canBeUnset(field)
      ? "$args.length === 1 && $args[0] === undefined ? undefined : "
      : "";
  if (annotations.convert) {
    return {
      parameters: "...$args: any[]",
      value: `${unset}${converterName(field, subject)}(...$args)`,
    };
  }
  if (nested) {
    return {
      parameters: "$value: any",
      value: code`${subject.bw}.nest($value, ${echo(nested.typeName)})`,
    };
  }
  return parameter?.rest && !collection
    ? { parameters: "...values: any[]", value: "values" }
    : { parameters: "value: any", value: "value" };
}

function adderMethod(field: Field, { adder }: Collection, subject: Subject): Code {
  const held = slot("this", field);
  const { parameters, value } = input(field, subject);
  if (hasKeys(field)) {
    return chained(
      adder.name,
      `key: any, ${parameters}`,
      code`const entry = [key, ${value}];`,
      `(${held} ??= []).push(entry);`,
    );
  }
  if (field.annotations.convert) {
    return chained(
      adder.name,
      parameters,
      code`const item = ${value};`,
      `(${held} ??= []).push(item);`,
    );
  }
  return chained(
    adder.name,
    "...items: any[]",
    field.nested && code`items = items.map((${parameters}) => ${value});`,
    `if (${held}) for (let index = 0; index < items.length; index++) ${held}.push(items[index]);`,
    `else ${held} = items;`,
  );
}

function collectionMethods(field: Field, collection: Collection, subject: Subject): Code {
  const held = slot("this", field);
  const args = list(["this", quote(field.key), held, "items", hasKeys(field) && "true"]);
  return lines(
    adderMethod(field, collection, subject),
    chained(field.setter.name, "items: any", code`${held} = ${subject.bw}.addAll(${args});`),
    chained(collection.clearer.name, "", `${held} = [];`),
  );
}

export function setterMethods(field: Field, subject: Subject): Code {
  const { collection, setter, span } = field;
  if (collection) return at(span, collectionMethods(field, collection, subject));
  const { parameters, value } = input(field, subject);
  return at(span, chained(setter.name, parameters, code`${slot("this", field)} = ${value};`));
}
