import { block, type Code, lines, wrap } from "../../text/code.js";
import type { Subject } from "../context.js";
import type { Plan } from "./schedule.js";
import { assignment, finalValue } from "./values.js";

/** The object that the user's initializers and constructor call; see `planOf`. */
export function stepsObject(subject: Subject, { steps }: Plan): Code {
  const { bw, target } = subject;
  const variable = subject.variable("steps");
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
