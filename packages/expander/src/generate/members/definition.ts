import type { ExpandOptions } from "../../api.js";
import type { Field } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import {
  at,
  block,
  type Code,
  code,
  dot,
  isEmpty,
  key,
  lines,
  list,
  moved,
  quote,
} from "../../text/code.js";
import { fittedBlock } from "../../text/layout.js";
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
  const assignments = slots.map((slot) => `(this as any)${dot(slot.name)} = ${slot.initial};`);
  const constructor = fittedBlock("constructor()", target.parent && "super();", ...assignments);
  return block(heading, slots.length > 0 && constructor, methods);
}

/** Whether the builder's class names code that could have an error, or be unused without it. */
function namesUsersCode({ method, ownMethods, fields }: Target): boolean {
  if (method || ownMethods.length > 0) return true;
  return fields.some(({ nested, annotations }) => nested ?? annotations.convert);
}

/** The function that gives the builder's class. */
function classMaker(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { fields, parent, className } = context.target;
  const name = context.fresh(`${className}${context.stem}Builder`);
  const builder = builderClass(name, context, schedule);
  const parameters = list([parent && "$parent: any", fields.some(usesMarker) && "$unset: any"]);
  const overridden = context.target.overridden.map(quote);
  const preparations = lines(
    overridden.length > 0 && code`${context.bw}.refill($parent, [${list(overridden)}]);`,
    ...fields.map((field) => converter(field, context)),
    stepsObject(context, schedule),
  );
  const body = isEmpty(preparations) ? builder : block("", preparations, code`return ${builder};`);
  return code`(${parameters}): any => ${body}`;
}

/**
 * The body of `$builder()`. The builder class is declared inside the user's class, where it may use
 * a private constructor and `#private` fields, and on first use, so that a bundler can drop a class
 * that nobody uses.
 */
export function definitionBody(
  context: GenerateContext,
  schedule: AssignmentSchedule,
  { isOnlyChecked }: ExpandOptions,
): Code {
  const { bw, target } = context;
  const asserted = assertions(context);
  const define = code`${bw}.${target.parent ? "inherit" : "describe"}${asserted && code`<${asserted}>`}`;
  const args = list([
    quote(target.name),
    target.parent && 'super["$builder" as keyof object]',
    isOnlyChecked && !namesUsersCode(target) ? "null!" : classMaker(context, schedule),
    description(context),
  ]);
  return code`return (${context.variable("definition")} ??= ${define}(${args}));`;
}
