import { block, type Code, lines, wrap } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import type { AssignmentSchedule } from "./schedule.js";
import { assignment, finalValue } from "./values.js";

/** The object that the user's initializers and constructor call; see `scheduleAssignments`. */
export function stepsObject(context: GenerateContext, { steps }: AssignmentSchedule): Code {
  const { bw, target } = context;
  const variable = context.variable("steps");
  const methods = steps.map(({ name, assigns, field }, index) => [
    block(
      `${name}(self: any): boolean`,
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
  return (
    steps.length > 0 &&
    lines(
      `let $now: ${bw}.Construction | undefined;`,
      wrap(`${variable} = {`, lines("$value: undefined,", ...methods), "};"),
    )
  );
}
