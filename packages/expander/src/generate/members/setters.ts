import { canBeUnset, type Collection, type Field, hasKeys, methodsOf } from "../../model/field.js";
import { at, type Code, code, echo, key, lines, list, quote } from "../../text/code.js";
import { fittedBlock } from "../../text/layout.js";
import type { GenerateContext } from "../context.js";
import { classValue } from "../imports.js";
import { slot } from "./values.js";

export function converterName(field: Field, { target }: GenerateContext): string {
  return `$convert${target.fields.indexOf(field) + 1}`;
}

/** The builder's type comes from the namespace. Here `any` spares the compiler all work. */
export function methodHeader(name: string, parameters?: string): string {
  return `${key(name)}(this: any${parameters ? `, ${parameters}` : ""}): any`;
}

function chained(name: string, parameters: string, ...statements: Code[]): Code {
  return fittedBlock(methodHeader(name, parameters), ...statements, "return this;");
}

/** The parameters that give one value, and the value that they give. */
function input(field: Field, context: GenerateContext): { parameters: string; value: Code } {
  const { annotations, nested, parameter, collection } = field;
  const unset =
    !collection && canBeUnset(field)
      ? "$args.length === 1 && $args[0] === undefined ? undefined : "
      : "";
  if (annotations.convert) {
    return {
      parameters: "...$args: any[]",
      value: `${unset}${converterName(field, context)}(...$args)`,
    };
  }
  if (nested) {
    const Class = nested.value
      ? classValue(context.model, nested.value)
      : echo(nested.reference!.typeName);
    return {
      parameters: "$value: any",
      value: code`${context.bw}.nest($value, ${Class})`,
    };
  }
  return parameter?.rest && !collection
    ? { parameters: "...values: any[]", value: "values" }
    : { parameters: "value: any", value: "value" };
}

function adderMethod(field: Field, { adder }: Collection, context: GenerateContext): Code {
  const held = slot("this", field);
  const { parameters, value } = input(field, context);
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

function collectionMethods(field: Field, collection: Collection, context: GenerateContext): Code {
  const held = slot("this", field);
  const args = list(["this", quote(field.key), held, "items", hasKeys(field) && "true"]);
  return lines(
    adderMethod(field, collection, context),
    chained(field.setter.name, "items: any", code`${held} = ${context.bw}.addAll(${args});`),
    chained(collection.clearer.name, "", `${held} = [];`),
  );
}

export function setterMethods(field: Field, context: GenerateContext): Code {
  const { collection, span } = field;
  if (collection) return at(span, collectionMethods(field, collection, context));
  const { parameters, value } = input(field, context);
  const assignment = code`${slot("this", field)} = ${value};`;
  return at(
    span,
    lines(...methodsOf(field).map(({ name }) => chained(name, parameters, assignment))),
  );
}
