import type { Base } from "../builder/base.js";
import type { Field } from "../builder/definition.js";
import { isGiven, refuse } from "../builder/state.js";

/** Refuses a method that `staged` or `@Builder.After` does not offer at this point. */
export function assertInOrder(builder: Base, field: Field, isClearer: boolean): void {
  const { fields, rules } = builder.$definition;
  const next = rules?.staged
    ? fields.find((other) => other.required && !isGiven(builder, other))
    : undefined;
  if (next) {
    const isPast = field.required && fields.indexOf(field) < fields.indexOf(next);
    const isOffered = !isClearer && (field === next || (isPast && field.collection));
    if (!isOffered)
      refuse(
        builder,
        field.name,
        `cannot be ${isClearer ? "cleared" : isPast ? "set again" : "set"} before ${next.name} is set`,
      );
  }
  const earlier = isClearer
    ? undefined
    : fields.find((other) => field.after?.includes(other.name) && !isGiven(builder, other));
  if (earlier) refuse(builder, field.name, `cannot be set before ${earlier.name} is set`);
}
