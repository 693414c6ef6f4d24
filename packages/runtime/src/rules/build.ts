import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { Field, Untyped } from "../builder/definition.js";
import { canRead, readField } from "../builder/starting.js";
import { isGiven, requiredIssue } from "../builder/state.js";
import { checkValue, validate } from "./checks.js";
import { buildFrozen } from "./freezing.js";
import { checkGroups } from "./groups.js";
import { buildNested } from "./nesting.js";
import { Report } from "./report.js";

/** Checks what was given before the constructor sees it, then the defaults and the instance. Works on a copy of the builder. */
export function buildWithRules(copy: Base, origin: Base | undefined): unknown {
  const { name, fields, build, Plain, rules = {} } = copy.$definition;
  const [report, groups] = [new Report(), new Report()];
  checkGroups(copy, origin, groups);
  const defaulted: Field[] = [];
  for (const field of fields) {
    if (field.required && !isGiven(copy, field)) {
      report.missing.push(field.name);
      report.issues.push(requiredIssue(field.name));
    } else if (
      (!field.nested || buildNested(copy, field, report)) &&
      (field.nonNull || field.checks?.length)
    ) {
      const value = valueOf(copy, field);
      if (value !== undefined || field.required) checkValue(field, value, report);
      else if (field.hasDefault) defaulted.push(field);
    }
  }
  report.issues.push(...groups.issues);
  report.throwIfAny(name);

  const construct = (): Untyped => Plain.prototype[build].call(copy);
  const self = rules.freeze ? buildFrozen(copy, construct) : construct();
  for (const field of defaulted) {
    if (!copy.$definition.isMethod && canRead(self, field)) {
      const value = readField(self, field);
      if (value !== undefined || field.nonNull) checkValue(field, value, report);
    }
  }
  report.throwIfAny(name);
  validate(self, rules, report);
  report.throwIfAny(name);
  return self;
}
