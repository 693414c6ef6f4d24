import type { Base } from "../builder/base.js";
import { hasDefaults } from "../builder/defaults.js";
import type { Field } from "../builder/definition.js";
import { isGiven, refuse } from "../builder/state.js";

function assertStage(builder: Base, field: Field, isClearer: boolean): void {
  const { fields } = builder.$definition;
  const next = fields.find((other) => other.required && !isGiven(builder, other));
  if (!next) return;
  const tooEarly = (action: string): never =>
    refuse(builder, field.name, `cannot be ${action} before ${next.name} is set`);
  if (isClearer) tooEarly("cleared");
  if (field === next) return;
  const isPast = field.required && fields.indexOf(field) < fields.indexOf(next);
  if (!isPast) tooEarly("set");
  if (!field.collection) tooEarly("set again");
}

/**
 * Refuses a method that `staged` or `@Builder.After` does not offer at this point. After
 * `$defaults`, only a build shows which fields have a value, so the order is left to the compiler.
 */
export function assertInOrder(builder: Base, field: Field, isClearer: boolean): void {
  if (hasDefaults(builder)) return;
  const { fields, rules } = builder.$definition;
  if (rules?.staged && !field.retired) assertStage(builder, field, isClearer);
  if (isClearer) return;
  const earlier = fields.find(
    (other) => field.after?.includes(other.name) && !isGiven(builder, other),
  );
  if (earlier) refuse(builder, field.name, `cannot be set before ${earlier.name} is set`);
}
