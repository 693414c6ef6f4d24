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
import type { Subject } from "../context.js";
import { convertedType } from "../types/field-types.js";
import { assertions } from "./assertions.js";
import { buildMethods, isInParts } from "./construction.js";
import { description } from "./description.js";
import { inClassScope } from "./moved.js";
import { forwardingMethods } from "./own-methods.js";
import type { Plan } from "./schedule.js";
import { converterName, setterMethods } from "./setters.js";
import { stepsObject } from "./steps.js";
import { backingFields, slotName, usesMarker } from "./values.js";

function converter(field: Field, subject: Subject): Code {
  const { convert } = field.annotations;
  if (!convert) return undefined;
  const typed = inClassScope(convert, subject, (erased) => {
    const result = convertedType(field, subject, erased);
    return code`${subject.bw}.converter<${result}>(${moved(convert)})`;
  });
  return at(field.span, code`const ${converterName(field, subject)} = ${typed};`);
}

interface Slot {
  readonly name: string;
  readonly initial: string;
}

function slotsOf({ fields, decided, method }: Target): Slot[] {
  const ofFields = [...fields, ...backingFields(fields)].map((field) => ({
    name: slotName(field.key),
    initial: usesMarker(field) ? "$unset" : "undefined",
  }));
  const others = [...decided.map(slotName), ...(method ? ["$self"] : [])];
  return [...ofFields, ...others.map((name) => ({ name, initial: "undefined" }))];
}

function builderClass(name: string, subject: Subject, plan: Plan): Code {
  const { target } = subject;
  const slots = slotsOf(target);
  const methods = lines(
    ...target.fields.map((field) => setterMethods(field, subject)),
    forwardingMethods(subject),
    buildMethods(subject, plan),
  );
  if (!target.parent && !isInParts(subject, plan)) {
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
export function definitionBody(subject: Subject, plan: Plan): Code {
  const { bw, target } = subject;
  const { fields, parent, className } = target;
  const cache = subject.variable("definition");
  const builder = subject.fresh(`${className}${subject.stem}Builder`);
  const asserted = assertions(subject);
  const isOneExpression =
    !parent && !isInParts(subject, plan) && !fields.some(({ annotations }) => annotations.convert);
  if (isOneExpression) {
    const make = code`(${fields.some(usesMarker) && "$unset"}) => ${builderClass(builder, subject, plan)}`;
    const args = list([quote(target.name), make, description(subject)]);
    return code`return (${cache} ??= ${bw}.describe${asserted && code`<${asserted}>`}(${args}));`;
  }
  const classes = parent ? ["$parent", builder] : [`() => ${builder}`];
  const args = list([quote(target.name), ...classes, description(subject)]);
  const define = code`${bw}.${parent ? "describeSubclass" : "describe"}${asserted && code`<${asserted}>`}(${args})`;
  return lines(
    `if (${cache}) return ${cache};`,
    parent && `const $parent = ${bw}.parentOf(super["$builder" as keyof object]);`,
    fields.some(usesMarker) && `const $unset = ${bw}.unset;`,
    ...fields.map((field) => converter(field, subject)),
    stepsObject(subject, plan),
    builderClass(builder, subject, plan),
    code`return (${cache} = ${define});`,
  );
}
