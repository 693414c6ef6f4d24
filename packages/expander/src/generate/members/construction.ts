// The builder's methods from `build()` down to the call of the constructor or method.
//
// A subclass's builder works through three methods of its parent's: `$make` checks the fields,
// `$new` calls the constructor, and `$fill` assigns the rest. A class spells them out when it needs
// them itself or is plainly a parent. Otherwise `build()` does it all, and the run-time library
// derives them, should a subclass in another file ask: it puts the instance or the class in
// `$self`.
import * as ts from "typescript";
import { type Field, isBare, isPassed } from "../../model/field.js";
import { hasOtherDecorators } from "../../model/file.js";
import { demandedKeys } from "../../model/target.js";
import { isStatic, localAncestors } from "../../syntax/classes.js";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import { at, block, type Code, code, dot, isEmpty, lines } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { callArguments, requireFields } from "./arguments.js";
import type { AssignmentSchedule } from "./schedule.js";
import { methodHeader } from "./setters.js";
import { withShortcut } from "./steps.js";
import { assignment, slot } from "./values.js";

/** Whether the builder has `$make` and `$fill` of its own. */
export function isInParts(
  { target, model }: GenerateContext,
  { steps }: AssignmentSchedule,
): boolean {
  if (steps.length > 0 || target.isAbstract) return true;
  return model.targets.some(
    ({ owner, method }) => !method && localAncestors(owner, model.scopes).includes(target.owner),
  );
}

function ownCheck({ target }: GenerateContext): Code {
  const assigned = target.fields.filter((field) => !isPassed(field));
  return requireFields(assigned, demandedKeys(target));
}

function internalMethod(name: string, parameters: string, ...body: Code[]): Code {
  return block(methodHeader(name, parameters), ...body);
}

function makeMethod(context: GenerateContext, { steps }: AssignmentSchedule): Code {
  const { bw, target } = context;
  const check = ownCheck(context);
  const next = target.parent ? "super.$make(Class, construction)" : "this.$new(Class)";
  if (steps.length === 0) {
    const parameters = target.parent
      ? `Class: any, construction?: ${bw}.Construction`
      : "Class: any";
    return check && internalMethod("$make", parameters, check, `return ${next};`);
  }
  return internalMethod(
    "$make",
    `Class: any, construction = new ${bw}.Construction(this, Class)`,
    check,
    "const outer = $now;",
    "$now = construction;",
    [
      block("try", `return construction.finish(${next});`),
      block(" finally", "$now = outer;", `${context.variable("steps")}.$value = undefined;`),
    ],
  );
}

function newMethod(context: GenerateContext): Code {
  const { statements, args } = callArguments(context);
  return internalMethod("$new", "Class: any", statements, code`return new Class(${args});`);
}

function fillStatements(
  { bw, target }: GenerateContext,
  { steps, trailing }: AssignmentSchedule,
): Code {
  const fillsParent = target.parent && steps.length === 0;
  return lines(
    fillsParent && "$parent.fill.call(this, self);",
    ...trailing.map((field) => assignment("this", field, bw)),
  );
}

function buildInParts(
  header: string,
  context: GenerateContext,
  schedule: AssignmentSchedule,
): Code {
  const { className, signature, isAbstract } = context.target;
  const usual = lines(
    `const self = this.$make(${className});`,
    "this.$fill(self);",
    "return self;",
  );
  const body = isAbstract
    ? `return ${context.bw}.abstract(this);`
    : withShortcut(context, schedule, ownCheck(context), usual);
  const fills = fillStatements(context, schedule);
  // The engine optimizes a `new` that sees few classes, so a hierarchy does not share the
  // library's.
  const constructs = signature !== undefined || !context.target.parent;
  return lines(
    block(header, body),
    makeMethod(context, schedule),
    constructs && newMethod(context),
    internalMethod("$fill", isEmpty(fills) ? "_self: any" : "self: any", fills),
  );
}

/**
 * Whether the property is there and undefined by now, so that assigning `undefined` changes
 * nothing.
 */
function isBlank(
  field: Field,
  { target, model }: GenerateContext,
  { definesFields }: AssignmentSchedule,
): boolean {
  const { assigned } = field;
  if (!definesFields || !assigned || !isBare(field) || isPassed(field) || field.accessor) {
    return false;
  }
  if (target.parent || hasOtherDecorators(target.owner, model)) return false;
  return (
    !ts.isPrivateIdentifier(assigned.name) &&
    !hasOtherDecorators(assigned, model) &&
    !hasModifier(assigned, ts.SyntaxKind.AccessorKeyword)
  );
}

function fillsAtOnce(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const statements = schedule.trailing.map((field) => {
    if (!isBlank(field, context, schedule) || !context.target.fields.includes(field)) {
      return assignment("this", field, context.bw);
    }
    return at(field.span, `self${dot(field.name)} = ${slot("this", field)};`);
  });
  return lines(context.target.parent && "$parent.fill.call(this, self);", ...statements);
}

function buildAtOnce(header: string, context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { className, parent, signature, options } = context.target;
  const { statements, args } = callArguments(context);
  const fills = fillsAtOnce(context, schedule);
  // The builder that `toBuilder()` gives overrides `$make`.
  const goesThroughMake = parent !== undefined || options.toBuilder;
  const passesParameters = context.target.fields.some(({ parameter }) => parameter);
  if (passesParameters && isEmpty(fills) && !goesThroughMake) {
    return block(header, statements, code`return new (this.$self ?? ${className})(${args});`);
  }
  const needsNew = parent ? signature !== undefined : !isEmpty(args);
  // A constructor may have parameters that are no field, while it is half-typed or has been
  // refused.
  const hasParameters = context.target.owner.members
    .filter(ts.isConstructorDeclaration)
    .some((node) => node.parameters.length > 0);
  const constructed = hasParameters ? `(${className} as any)` : className;
  let made = needsNew ? `this.$new(${className})` : `new ${constructed}()`;
  if (goesThroughMake) made = `this.$make(${className})`;
  return lines(
    block(header, ownCheck(context), `const self = this.$self ?? ${made};`, fills, `return self;`),
    needsNew && newMethod(context),
  );
}

export function buildMethods(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { target } = context;
  const { className, method, options } = target;
  const header = methodHeader(options.buildMethodName);
  if (!method) {
    return (isInParts(context, schedule) ? buildInParts : buildAtOnce)(header, context, schedule);
  }
  const { statements, args } = callArguments(context);
  const receiver = isStatic(method) ? `typeof ${className}` : context.self(true);
  const call = code`((this.$self as ${receiver})${dot(nameOf(method.name)!)} as any)(${args})`;
  return block(header, statements, code`return ${call};`);
}
