import { isPassed } from "../../model/field.js";
import { demandedKeys } from "../../model/target.js";
import { isStatic } from "../../syntax/classes.js";
import { nameOf } from "../../syntax/nodes.js";
import { block, type Code, code, dot, isEmpty, lines, wrap } from "../../text/code.js";
import type { Subject } from "../subject.js";
import { callArguments, requireFields } from "./arguments.js";
import type { Plan } from "./plan.js";
import { methodHeader } from "./setters.js";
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

function makeMethod(subject: Subject, { steps }: Plan): Code {
  const { bw, target } = subject;
  const required = requireFields(
    target.fields.filter((field) => !isPassed(field)),
    demandedKeys(target),
  );
  const next = target.parent ? "super.$make(Class, construction)" : "this.$new(Class)";
  if (steps.length === 0) {
    return (
      required &&
      block(
        `override $make(Class: any${target.parent ? `, construction?: ${bw}.Construction` : ""}): any`,
        required,
        `return ${next};`,
      )
    );
  }
  return block(
    `override $make(Class: any, construction = new ${bw}.Construction(this, Class)): any`,
    required,
    "const outer = $now;",
    "$now = construction;",
    [
      block("try", `return construction.finish(${next});`),
      block(" finally", "$now = outer;", `${subject.variable("steps")}.$value = undefined;`),
    ],
  );
}

/** The builder's methods from `build()` down to the call of the constructor or method. */
export function buildMethods(subject: Subject, plan: Plan): Code {
  const { bw, target } = subject;
  const { className, method, options, parent, signature, isAbstract } = target;
  const header = methodHeader(options.buildMethodName, "", "any");
  const { statements, args } = callArguments(subject);
  if (method) {
    const receiver = isStatic(method) ? `typeof ${className}` : subject.self(true);
    const call = code`((this.$self as ${receiver})${dot(nameOf(method.name)!)} as any)(${args})`;
    return block(header, statements, code`return ${call};`);
  }
  const { steps, trailing } = plan;
  const fills = [
    parent && steps.length === 0 && "$parent.fill.call(this, self);",
    ...trailing.map((field) => assignment("this", field, bw)),
  ];
  return lines(
    isAbstract
      ? block(header, `return ${bw}.abstract(this);`)
      : block(
          header,
          `const $built = this.$make(${className});`,
          "this.$fill($built);",
          "return $built;",
        ),
    makeMethod(subject, plan),
    // Each class has its own `new`, also without a constructor: the engine optimizes a site that sees one class.
    block(
      "override $new(Class: any): any",
      statements,
      parent && !signature && "if ($parent.takesArguments) return super.$new(Class);",
      code`return new Class(${args});`,
    ),
    isEmpty(fills)
      ? parent && "override $fill(_self: any): void {}"
      : block("override $fill(self: any): void", ...fills),
  );
}
