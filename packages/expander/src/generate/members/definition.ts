import type { Field } from "../../model/field.js";
import { demandedKeys } from "../../model/target.js";
import { at, block, type Code, code, dot, key, lines, moved } from "../../text/code.js";
import type { Subject } from "../subject.js";
import { convertedType } from "../types/field-types.js";
import { assertions } from "./assertions.js";
import { buildMethods, stepsObject } from "./construction.js";
import { description } from "./description.js";
import { inClassScope } from "./moved.js";
import type { Plan } from "./plan.js";
import { converterName, setterMethods } from "./setters.js";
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

/**
 * The body of `$builder()`. The builder class is declared inside the user's class, where it may use a private
 * constructor and `#private` fields, and on first use, so that a bundler can drop a class that nobody uses.
 */
export function definitionBody(subject: Subject, plan: Plan): Code {
  const { bw, target } = subject;
  const { fields, parent, decided, method } = target;
  const cache = subject.variable("definition");
  const builder = subject.fresh(`$${target.className}${subject.stem}Builder`);
  const slots = [
    ...[...fields, ...backingFields(fields)].map((field) => ({
      name: slotName(field.key),
      initial: usesMarker(field) ? "$unset" : "undefined",
    })),
    ...[...decided.map(slotName), ...(method ? ["$self"] : [])].map((name) => ({
      name,
      initial: "undefined",
    })),
  ];
  const used = [...slots.map(({ name }) => name), ...demandedKeys(target).map(slotName)];
  const asserted = assertions(subject);
  const define = code`${bw}.${parent ? "extend" : "define"}${asserted && code`<${asserted}>`}(${parent && "$parent, "}${builder}, ${description(subject)})`;
  return lines(
    `if (${cache}) return ${cache};`,
    parent && `const $parent = ${bw}.parentOf(super["$builder" as keyof object]);`,
    fields.some(usesMarker) && `const $unset = ${bw}.unset;`,
    ...fields.map((field) => converter(field, subject)),
    stepsObject(subject, plan),
    used.length > 0 &&
      `interface ${builder} { ${used.map((name) => `${key(name)}: any`).join("; ")} }`,
    block(
      `class ${builder} extends ${parent ? "$parent.Plain" : `${bw}.Base`}`,
      // The engine inlines this constructor, which it does not do for class fields in a hierarchy.
      slots.length > 0 &&
        block(
          "constructor()",
          "super();",
          ...slots.map(({ name, initial }) => `this${dot(name)} = ${initial};`),
        ),
      ...fields.map((field) => setterMethods(field, subject)),
      buildMethods(subject, plan),
    ),
    code`return (${cache} = ${define});`,
  );
}
