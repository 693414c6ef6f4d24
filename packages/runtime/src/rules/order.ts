import type { Base } from "../builder/base.js";
import type { Field } from "../builder/definition.js";
import { isGiven, refuse } from "../builder/state.js";

/** Refuses a setter or an adder that `staged` or `@Builder.After` does not offer yet. */
export function assertInOrder(builder: Base, field: Field, isClearer: boolean): void {
  const { fields, rules } = builder.$definition;
  const earlier = fields.slice(0, field.required ? fields.indexOf(field) : undefined);
  const stage = rules?.staged ? earlier.filter(({ required }) => required) : [];
  const after = isClearer ? [] : fields.filter(({ name }) => field.after?.includes(name));
  const first = [...stage, ...after].find((other) => !isGiven(builder, other));
  if (first) refuse(builder, field.name, `cannot be set before ${first.name}`);
}
