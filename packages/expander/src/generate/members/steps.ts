// How the values of a running builder reach the user's initializers and constructor. schedule.ts
// decides where.
import type { Field } from "../../model/field.js";
import { block, type Code, lines, wrap } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import type { AssignmentSchedule } from "./schedule.js";
import { assignment, finalValue, slot } from "./values.js";

const variablesOf = (fields: readonly Field[]): string[] =>
  fields.map((field) => slot("variables", field));

/** What the first step does during the shortcut. */
function takeOver({ bw }: GenerateContext, handedOver: readonly Field[]): Code {
  return block(
    "if ($isHandingOver)",
    ...handedOver.map((field) => assignment("variables", field, bw)),
    `${variablesOf(handedOver).join(" = ")} = undefined;`,
    "$isHandingOver = false;",
    "return false;",
  );
}

/** The object that the user's initializers and constructor call. */
export function stepsObject(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { bw, target } = context;
  const { steps, handedOver = [] } = schedule;
  if (steps.length === 0) return undefined;
  const variable = context.variable("steps");
  const methods = steps.map(({ name, assigns, field }, index) => [
    block(
      `${name}(self: any): boolean`,
      handedOver.length > 0 && index === 0 && takeOver(context, handedOver),
      "if (!$now?.owns(self)) return false;",
      "const { builder } = $now;",
      target.parent && index === 0 && "$parent.fill.call(builder, self);",
      ...assigns.map((assigned) => assignment("builder", assigned, bw)),
      field
        ? `return (${variable}.$value = ${finalValue("builder", field, bw)}) !== undefined;`
        : "return false;",
    ),
    ",",
  ]);
  return lines(
    `let $now: ${bw}.Construction | undefined;`,
    handedOver.length > 0 && "let $isHandingOver = false;",
    ...variablesOf(handedOver).map((name) => `let ${name}: any;`),
    wrap(`${variable} = {`, lines("$value: undefined,", ...methods), "};"),
  );
}

/**
 * The body of `build()`: the shortcut while every computed default is left to its initializer, and
 * `usual` otherwise. A builder that the steps can reach must be allocated, which takes as long as
 * all the rest of a chain. So the shortcut gives them only the values that they need, in variables.
 */
export function withShortcut(
  context: GenerateContext,
  { steps, handedOver }: AssignmentSchedule,
  check: Code,
  usual: Code,
): Code {
  if (!handedOver) return usual;
  const shortcut = lines(
    check,
    ...handedOver.map((field) => `${slot("variables", field)} = ${slot("this", field)};`),
    handedOver.length > 0 && "$isHandingOver = true;",
    `const self = new ${context.target.className}();`,
    "this.$fill(self);",
    "return self;",
  );
  const areUnset = steps.flatMap(({ field }) =>
    field ? `${slot("this", field)} === undefined` : [],
  );
  if (areUnset.length === 0) return shortcut;
  return lines(block(`if (${areUnset.join(" && ")})`, shortcut), usual);
}
