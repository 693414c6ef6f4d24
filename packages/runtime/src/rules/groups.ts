import type { Base } from "../builder/base.js";
import type { Definition } from "../builder/definition.js";
import { fail, isGiven, stored } from "../builder/state.js";
import type { Report } from "./report.js";

/**
 * Refuses a rule that names a field which no ancestor has. The compiler reports that too, but not
 * every tool type-checks.
 */
export function assertKnownFields({ name, fields, rules = {} }: Definition): void {
  const named = [
    rules.oneOf,
    rules.anyOf,
    rules.allOrNone,
    fields.map((field) => field.after),
  ].flat(2);
  const unknown = named.find(
    (key) => key !== undefined && !fields.some((field) => field.name === key),
  );
  if (unknown) fail(name, `a rule names ${unknown}, which is not a field`);
}

/**
 * Checks `oneOf`, `anyOf`, `allOrNone` and `@Builder.After`. For a copy, `origin` is the builder as
 * `toBuilder()` filled it. A field with a default that has not changed since may never have been
 * set, so it counts as set or as unset, whichever lets the rule pass.
 */
export function checkGroups(builder: Base, origin: Base | undefined, report: Report): void {
  const { fields, rules = {} } = builder.$definition;
  const given = fields.filter((field) => isGiven(builder, field));
  const chosen = given.filter((field) => {
    if (!origin || !field.hasDefault) return true;
    const [before, now] = [stored(origin, field), stored(builder, field)];
    return field.collection ? before?.length !== now.length : before !== now;
  });
  const among = (group: readonly string[], list: typeof fields): string[] =>
    group.filter((key) => list.some(({ name }) => name === key));
  const unmet = (message: string): void => void report.issues.push({ message });

  for (const group of rules.oneOf ?? []) {
    const set = among(group, chosen);
    if (set.length > 1) {
      unmet(`exactly one of ${group.join(", ")} must be set, but ${set.join(" and ")} are`);
    } else if (among(group, given).length === 0) {
      unmet(`exactly one of ${group.join(", ")} must be set, but none is`);
    }
  }
  for (const group of rules.anyOf ?? []) {
    if (among(group, given).length === 0) unmet(`at least one of ${group.join(", ")} must be set`);
  }
  for (const group of rules.allOrNone ?? []) {
    const set = among(group, given);
    if (among(group, chosen).length > 0 && set.length < group.length) {
      unmet(`all or none of ${group.join(", ")} must be set, but only ${set.join(" and ")} is`);
    }
  }
  for (const { name, after = [] } of chosen) {
    const absent = after.filter((key) => among([key], given).length === 0);
    if (absent.length > 0) {
      report.issues.push({
        field: name,
        message: `${name} needs ${absent.join(" and ")} to be set`,
      });
    }
  }
}
