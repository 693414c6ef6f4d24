// Applies a class's checks, groups and validators to what is read from JSON.
import type { Base } from "../../builder/base.js";
import { valueOf } from "../../builder/collections.js";
import type { Check, Definition, Field, Untyped } from "../../builder/definition.js";
import { setMethod } from "../../builder/methods.js";
import { store, stored } from "../../builder/state.js";
import { constructWithRules } from "../../rules/build.js";
import type { SchemaCheck } from "../../rules/checks.js";
import { checkGroups } from "../../rules/groups.js";
import { Report } from "../../rules/report.js";
import type { AppliedRules, JsonType, Reader, Refinement } from "../model.js";
import { findingOf } from "../problems.js";
import { FAILED, MOST_PROBLEMS, type Reading } from "../reading.js";
import { jsonChecked, jsonUnknown } from "../types/records.js";
import { takes } from "../values.js";

function hasChecks({ nonNull, checks = [] }: Field): boolean {
  return nonNull === true || checks.length > 0;
}

function runCheck(
  check: Check | SchemaCheck,
  value: unknown,
  name: string,
  reading: Reading,
): void {
  if (!("findings" in check)) {
    for (const message of check(value, name)) reading.fail(message, findingOf(message, name));
    return;
  }
  let count = 0;
  for (const { text, path } of check.findings(value)) {
    reading.fail(text, { inside: path });
    if (++count === MOST_PROBLEMS) return;
  }
}

function checksOf(field: Field, blank: Base): Refinement {
  if (!hasChecks(field)) return undefined;
  const { name, required, nonNull, checks = [] } = field;
  return (given, reading) => {
    // A collection that is left out may be built empty. A default is checked on the instance.
    const value = given === undefined && !required ? valueOf(blank, field) : given;
    if (value === undefined && !required) return given;
    if (nonNull && (value === null || value === undefined)) return reading.fail("must not be null");
    const { failures } = reading;
    for (const check of checks) {
      try {
        runCheck(check, value, name, reading);
      } catch (cause) {
        reading.fail("made its check throw", { cause });
      }
    }
    return reading.failures === failures ? given : FAILED;
  };
}

/** The plain builder, which also checks defaults, freezes and validates if the class asks for it. */
function builderWithLastRules({ Plain, build, fields, rules = {} }: Definition): Untyped {
  const checkedDefaults = fields.filter((field) => field.hasDefault && hasChecks(field));
  const isAlwaysNeeded = rules.freeze || rules.validators?.length;
  if (!isAlwaysNeeded && checkedDefaults.length === 0) return Plain;
  class WithLastRules extends Plain {}
  setMethod(WithLastRules, build, function (this: Base) {
    const defaulted = checkedDefaults.filter((field) => valueOf(this, field) === undefined);
    const isNeeded = isAlwaysNeeded || defaulted.length > 0;
    return isNeeded ? constructWithRules(this, defaulted) : Plain.prototype[build].call(this);
  });
  return WithLastRules;
}

function assertGroups(builder: Base): void {
  const { name, fields } = builder.$definition;
  // A collection with a problem still counts as set, as any other field does.
  for (const field of fields) {
    if (stored(builder, field) === FAILED) store(builder, field, [FAILED]);
  }
  const report = new Report();
  checkGroups(builder, undefined, report);
  report.throwIfAny(name);
}

export function jsonRules(owner: Untyped): AppliedRules {
  const definition: Definition = owner.$builder();
  const { Plain, fields, rules = {} } = definition;
  const groups = [rules.oneOf, rules.anyOf, rules.allOrNone, ...fields.map(({ after }) => after)];
  return {
    Builder: builderWithLastRules(definition),
    checksOf: (field) => checksOf(field, new Plain()),
    checkGroups: groups.some((group) => group?.length) ? assertGroups : undefined,
  };
}

/** The checks get a copy of the JSON, and what they let by must then have the type. */
export function jsonCheckFirst(type: JsonType, check: Reader): [JsonType, Reader] {
  const checkBoth: Reader = (value, reading) => {
    const checked = check(value, reading);
    return checked === FAILED || checked === undefined ? checked : type.read(checked, reading);
  };
  return [takes(type, "null") ? jsonUnknown : jsonChecked, checkBoth];
}
