import type { Report } from "../catalogue/index.js";
import type { Located } from "../model/annotations.js";
import type { Field } from "../model/field.js";
import type { Group } from "../model/options.js";
import { findField, keyOf, namedFields, type Target } from "../model/target.js";
import { canBeMet } from "./satisfiable.js";

const list = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

/** Setters must have an order in which each comes after those that it waits for. */
function checkOrder(target: Target, report: Report): void {
  const { options, fields } = target;
  const started = new Set(options.start.map(({ value }) => findField(target, value)));
  const called = fields.filter((field) => !started.has(field));
  const stages = options.staged ? called.filter(({ required }) => required) : [];
  const awaitedBy = (field: Field | undefined): (Field | undefined)[] => {
    if (!field || started.has(field)) return [];
    const stage = field.required ? stages[stages.indexOf(field) - 1] : stages.at(-1);
    return [stage, ...field.annotations.after.map(({ value }) => findField(target, value))];
  };
  for (const field of called) {
    for (const { value, span } of field.annotations.after) {
      const reached = new Set([findField(target, value)]);
      for (const other of reached) awaitedBy(other).forEach((next) => reached.add(next));
      if (!reached.has(field)) continue;
      const reason = `"${field.key}" waits for "${value}", which cannot be set before "${field.key}" is`;
      report("unsatisfiable", span, { reason });
    }
  }
}

/** A name that a subclass does not declare may be inherited; the checker is asked about those. */
function checkNames(target: Target, asRead: Target, report: Report): void {
  for (const { name, where } of namedFields(target)) {
    const mayBeInherited = target.parent && !target.settled.includes(name.value);
    if (findField(asRead, name.value) || mayBeInherited) continue;
    report("unknownField", name.span, { where, name: name.value, owner: target.name });
  }
}

function checkRepeats(target: Target, names: readonly Located[], report: Report): void {
  const seen = new Set<string>();
  for (const name of names) {
    const key = keyOf(target, name);
    if (seen.has(key)) report("repeated", name.span, { what: `"${name.value}"` });
    seen.add(key);
  }
}

function whyUnmet({ kind, fields }: Group, target: Target): string {
  const names = fields.map(({ value }) => value);
  if (names.length === 0) return "the group is empty";
  const required = names.filter((name) => findField(target, name)?.required);
  if (kind === "oneOf" && required.length > 1) {
    return `only one of ${list(required)} may be set, but each is required`;
  }
  return `${kind} of ${list(names)} contradicts the required fields and the other rules`;
}

/** `asRead` still has the fields that were left out for another mistake. */
export function checkRules(target: Target, asRead: Target, report: Report): void {
  const { start, groups } = target.options;
  checkNames(target, asRead, report);
  checkRepeats(target, start, report);
  for (const { fields } of groups) checkRepeats(target, fields, report);
  checkOrder(target, report);
  const unmet = groups.find((_, last) => !canBeMet(target, groups.slice(0, last + 1)));
  if (unmet) report("unsatisfiable", unmet.span, { reason: whyUnmet(unmet, target) });
}
