import type { Report } from "../catalogue.js";
import { type Field, findField, namedFields, type Target } from "../model.js";
import { canBeMet } from "./satisfiable.js";

const list = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

/** Setters must have an order in which each comes after those that it waits for. */
function checkOrder(target: Target, report: Report): void {
  const started = new Set(target.options.start.map(({ value }) => findField(target, value)));
  const stages = target.options.staged
    ? target.fields.filter((field) => field.required && !started.has(field))
    : [];
  const earlier = (field: Field): Field[] => {
    const stage = field.required ? stages[stages.indexOf(field) - 1] : stages.at(-1);
    return started.has(field)
      ? []
      : [stage, ...field.annotations.after.map(({ value }) => findField(target, value))].filter(
          (other) => other !== undefined,
        );
  };
  for (const field of target.fields) {
    for (const { value, span } of started.has(field) ? [] : field.annotations.after) {
      const reached = new Set([findField(target, value)]);
      for (const other of reached)
        for (const next of other ? earlier(other) : []) reached.add(next);
      if (reached.has(field))
        report("unsatisfiable", span, {
          reason: `"${field.key}" waits for "${value}", which cannot be set before "${field.key}" is`,
        });
    }
  }
}

export function checkRules(target: Target, known: Target, report: Report): void {
  const { options, parent, name: owner } = target;
  // A name that a subclass does not declare may be inherited; the checker is asked about those.
  for (const { name, where } of namedFields(target)) {
    const isUnknown =
      !findField(known, name.value) && (!parent || target.settles.includes(name.value));
    if (isUnknown) report("unknownField", name.span, { where, name: name.value, owner });
  }
  for (const names of [options.start, ...options.groups.map(({ fields }) => fields)]) {
    const keys = names.map(({ value }) => findField(target, value)?.key ?? value);
    names.forEach(
      ({ value, span }, index) =>
        keys.indexOf(keys[index]!) < index && report("repeated", span, { what: `"${value}"` }),
    );
  }
  checkOrder(target, report);
  const index = options.groups.findIndex(
    (_, last) => !canBeMet(target, options.groups.slice(0, last + 1)),
  );
  const group = options.groups[index];
  if (!group) return;
  const names = group.fields.map(({ value }) => value);
  const required = names.filter((name) => findField(target, name)?.required);
  let reason = `${group.kind} of ${list(names)} contradicts the required fields and the other rules`;
  if (names.length === 0) reason = "the group is empty";
  else if (group.kind === "oneOf" && required.length > 1)
    reason = `only one of ${list(required)} may be set, but each is required`;
  report("unsatisfiable", group.span, { reason });
}
