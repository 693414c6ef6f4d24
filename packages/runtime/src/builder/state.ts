import { BuilderError, type BuilderIssue } from "../error.js";
import type { Base } from "./base.js";
import type { Field, Untyped } from "./definition.js";

/** The value of a required field that has not been given; `undefined` may be one of its values. */
export const unset: Untyped = /* @__PURE__ */ Symbol.for("buildwright.unset");

export function stored(builder: Base, field: Field): Untyped {
  return (builder as Untyped)[`$_${field.name}`];
}

export function store(builder: Base, field: Field, value: unknown): void {
  (builder as Untyped)[`$_${field.name}`] = value;
}

/** Whether the field has a value, or for a collection at least one item. */
export function isGiven(builder: Base, field: Field): boolean {
  const value = stored(builder, field);
  if (field.collection) return value?.length > 0;
  return value !== (field.required && !field.demanded ? unset : undefined);
}

/** Like `isGiven`, but a collection that has been emptied counts too. */
export function isSet(builder: Base, field: Field): boolean {
  return field.collection ? stored(builder, field) !== undefined : isGiven(builder, field);
}

export function missingFields(builder: Base): string[] {
  return builder.$definition.fields
    .filter((field) => field.required && !isGiven(builder, field))
    .map(({ name }) => name);
}

export function requiredIssue(field: string): BuilderIssue {
  return { field, message: `${field} is required` };
}

export function refuse(builder: Base, field: string, problem: string): never {
  throw new BuilderError(builder.$definition.name, [{ field, message: `${field} ${problem}` }]);
}

/** For a fault of the class or of the whole build, which concerns no one field. */
export function fail(className: string, message: string): never {
  throw new BuilderError(className, [{ message }]);
}
