import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { Field, Untyped } from "../builder/definition.js";
import { canRead, readField } from "../builder/reading.js";
import { isGiven, requiredIssue } from "../builder/state.js";
import { isKept } from "../copies/state.js";
import { checkValue, validate } from "./checks.js";
import { buildFrozen } from "./freezing.js";
import { checkGroups } from "./groups.js";
import { buildNested } from "./nesting.js";
import { Report } from "./report.js";

/**
 * Checks what the builder was given. Returns the fields that have checks and are left to their
 * defaults, which can be checked only on the instance.
 */
function checkGiven(copy: Base, report: Report): Field[] {
  const defaulted: Field[] = [];
  for (const field of copy.$definition.fields) {
    if (field.required && !isGiven(copy, field)) {
      report.missing.push(field.name);
      report.issues.push(requiredIssue(field.name));
      continue;
    }
    if (field.nested && !buildNested(copy, field, report)) continue;
    if (!field.nonNull && !field.checks?.length) continue;
    if (isKept(copy, field)) continue;
    const value = valueOf(copy, field);
    if (value !== undefined || field.required) checkValue(field, value, report);
    else if (field.hasDefault) defaulted.push(field);
  }
  return defaulted;
}

/** Builds from values that have passed their checks, then checks the defaults and the instance. */
export function constructWithRules(copy: Base, defaulted: readonly Field[]): unknown {
  const { name, build, Plain, isMethod, rules = {} } = copy.$definition;
  const construct = (): Untyped => Plain.prototype[build].call(copy);
  const self = rules.freeze ? buildFrozen(copy, construct) : construct();
  const report = new Report();
  for (const field of defaulted) {
    if (isMethod || !canRead(self, field)) continue;
    const value = readField(self, field);
    if (value !== undefined || field.nonNull) checkValue(field, value, report);
  }
  report.throwIfAny(name);
  validate(self, rules, report);
  report.throwIfAny(name);
  return self;
}

/** Checks what was given before the constructor sees it. Works on a copy of the builder. */
export function buildWithRules(copy: Base, origin: Base | undefined): unknown {
  const groups = new Report();
  checkGroups(copy, origin, groups);
  const report = new Report();
  const defaulted = checkGiven(copy, report);
  report.issues.push(...groups.issues);
  report.throwIfAny(copy.$definition.name);
  return constructWithRules(copy, defaulted);
}
