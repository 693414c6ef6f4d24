// What a builder holds, in the form that its user gave it.
import type { Base } from "./base.js";
import type { Field } from "./definition.js";
import { isSet, missingFields, refuse, stored } from "./state.js";

/** The field's value, with a collection's items made into the collection. */
function shown(builder: Base, field: Field): unknown {
  return (builder.$definition.collections?.read ?? stored)(builder, field);
}

/** The same, with nested builders built, which may throw. */
export function resolved(builder: Base, field: Field): unknown {
  return (builder.$definition.resolve ?? shown)(builder, field);
}

export function valueGiven(builder: Base, name: string): unknown {
  const field =
    builder.$definition.fields.find((field) => field.name === name) ??
    refuse(builder, name, "is not a field");
  return isSet(builder, field) ? resolved(builder, field) : undefined;
}

export function givenValues(builder: Base, read = shown): object {
  return Object.fromEntries(
    builder.$definition.fields
      .filter((field) => isSet(builder, field))
      .map((field) => [field.name, read(builder, field)]),
  );
}

export function summary(builder: Base, contents: string): string {
  const missing = missingFields(builder).join(", ");
  return `${builder.$definition.name}.Builder ${contents}${missing && ` (missing ${missing})`}`;
}
