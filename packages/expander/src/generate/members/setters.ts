import { canBeUnset, type Collection, type Field, hasKeys } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import { at, block, type Code, code, echo, key, lines, list, quote } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { YIELDING_HELPERS } from "../types/rules.js";
import { slot } from "./values.js";

/** What every builder has and a setter may replace. `noImplicitOverride` wants that said. */
const REPLACEABLE = new Set([
  ...YIELDING_HELPERS,
  "toString",
  "toLocaleString",
  "valueOf",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
]);

export function converterName(field: Field, { target }: GenerateContext): string {
  return `$convert${target.fields.indexOf(field) + 1}`;
}

export function methodHeader(
  name: string,
  parameters: string,
  returns: string,
  { parent }: Target,
): string {
  const overrides = parent !== undefined && REPLACEABLE.has(name);
  return `${overrides ? "override " : ""}${key(name)}(${parameters}): ${returns}`;
}

function chained(
  { target }: GenerateContext,
  name: string,
  parameters: string,
  ...statements: Code[]
): Code {
  return block(methodHeader(name, parameters, "this", target), ...statements, "return this;");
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
    return {
      parameters: "$value: any",
      value: code`${context.bw}.nest($value, ${echo(nested.typeName)})`,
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
      context,
      adder.name,
      `key: any, ${parameters}`,
      code`const entry = [key, ${value}];`,
      `(${held} ??= []).push(entry);`,
    );
  }
  if (field.annotations.convert) {
    return chained(
      context,
      adder.name,
      parameters,
      code`const item = ${value};`,
      `(${held} ??= []).push(item);`,
    );
  }
  return chained(
    context,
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
    chained(
      context,
      field.setter.name,
      "items: any",
      code`${held} = ${context.bw}.addAll(${args});`,
    ),
    chained(context, collection.clearer.name, "", `${held} = [];`),
  );
}

export function setterMethods(field: Field, context: GenerateContext): Code {
  const { collection, setter, span } = field;
  if (collection) return at(span, collectionMethods(field, collection, context));
  const { parameters, value } = input(field, context);
  return at(
    span,
    chained(context, setter.name, parameters, code`${slot("this", field)} = ${value};`),
  );
}
