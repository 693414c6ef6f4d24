import type { Field } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import {
  at,
  block,
  type Code,
  code,
  dot,
  key,
  lines,
  list,
  moved,
  quote,
  typeLiteral,
} from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { convertedType } from "../types/field-types.js";
import { assertions } from "./assertions.js";
import { buildMethods, isInParts } from "./construction.js";
import { description } from "./description.js";
import { inClassScope } from "./moved.js";
import { forwardingMethods } from "./own-methods.js";
import type { AssignmentSchedule } from "./schedule.js";
import { converterName, setterMethods } from "./setters.js";
import { stepsObject } from "./steps.js";
import { backingFields, slotName, usesMarker } from "./values.js";

function converter(field: Field, context: GenerateContext): Code {
  const { convert } = field.annotations;
  if (!convert) return undefined;
  const typed = inClassScope(convert, context, (erased) => {
    const result = convertedType(field, context, erased);
    return code`${context.bw}.converter<${result}>(${moved(convert)})`;
  });
  return at(field.span, code`const ${converterName(field, context)} = ${typed};`);
}

interface Slot {
  readonly name: string;
  readonly initial: string;
}

function slotsOf({ fields, settled, method }: Target): Slot[] {
  const ofFields = [...fields, ...backingFields(fields)].map((field) => ({
    name: slotName(field.key),
    initial: usesMarker(field) ? "$unset" : "undefined",
  }));
  const others = [...settled.map(slotName), ...(method ? ["$self"] : [])];
  return [...ofFields, ...others.map((name) => ({ name, initial: "undefined" }))];
}

function builderClass(name: string, context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { target } = context;
  const slots = slotsOf(target);
  const methods = lines(
    ...target.fields.map((field) => setterMethods(field, context)),
    forwardingMethods(context),
    buildMethods(context, schedule),
  );
  if (!target.parent && !isInParts(context, schedule)) {
    const properties = slots.map((slot) => `${key(slot.name)}: any = ${slot.initial};`);
    return block(`class ${name}`, ...properties, methods);
  }
  // In a hierarchy the engine inlines a constructor, and not class fields.
  const heading = target.parent ? `class ${name} extends $parent.Plain` : `class ${name}`;
  if (slots.length === 0) return block(heading, methods);
  const declarations = slots.map((slot) => `${key(slot.name)}: any`);
  const assignments = slots.map((slot) => `this${dot(slot.name)} = ${slot.initial};`);
  return lines(
    code`interface ${name} ${typeLiteral(declarations)}`,
    block(heading, block("constructor()", target.parent && "super();", ...assignments), methods),
  );
}

/**
 * The body of `$builder()`. The builder class is declared inside the user's class, where it may use
 * a private constructor and `#private` fields, and on first use, so that a bundler can drop a class
 * that nobody uses.
 */
export function definitionBody(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { bw, target } = context;
  const { fields, parent, className } = target;
  const cache = context.variable("definition");
  const builder = context.fresh(`${className}${context.stem}Builder`);
  const asserted = assertions(context);
  const isOneExpression =
    !parent &&
    !isInParts(context, schedule) &&
    !fields.some(({ annotations }) => annotations.convert);
  if (isOneExpression) {
    const make = code`(${fields.some(usesMarker) && "$unset"}) => ${builderClass(builder, context, schedule)}`;
    const args = list([quote(target.name), make, description(context)]);
    return code`return (${cache} ??= ${bw}.describe${asserted && code`<${asserted}>`}(${args}));`;
  }
  const classes = parent ? ["$parent", builder] : [`() => ${builder}`];
  const args = list([quote(target.name), ...classes, description(context)]);
  const define = code`${bw}.${parent ? "describeSubclass" : "describe"}${asserted && code`<${asserted}>`}(${args})`;
  return lines(
    `if (${cache}) return ${cache};`,
    parent && `const $parent = ${bw}.parentOf(super["$builder" as keyof object]);`,
    fields.some(usesMarker) && `const $unset = ${bw}.unset;`,
    ...fields.map((field) => converter(field, context)),
    stepsObject(context, schedule),
    builderClass(builder, context, schedule),
    code`return (${cache} = ${define});`,
  );
}
