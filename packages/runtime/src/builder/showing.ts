// What a builder holds, as its user would put it.
import type { Base } from "./base.js";
import type { Field } from "./definition.js";
import { isGiven, missingFields, refuse, stored, unset } from "./state.js";

function shown(builder: Base, field: Field): unknown {
  return (builder.$definition.collections?.read ?? stored)(builder, field);
}

export function valueGiven(builder: Base, name: string): unknown {
  const field = builder.$definition.fields.find((candidate) => candidate.name === name);
  if (!field) return refuse(builder, name, "is not a field");
  const value = stored(builder, field);
  if (value === unset || value === undefined) return undefined;
  return builder.$definition.resolve?.(builder, field) ?? shown(builder, field);
}

export function givenValues(builder: Base): object {
  const given = builder.$definition.fields.filter((field) => isGiven(builder, field));
  return Object.fromEntries(given.map((field) => [field.name, shown(builder, field)]));
}

export function summary(builder: Base, contents: string): string {
  const missing = missingFields(builder).join(", ");
  return `${builder.$definition.name}.Builder ${contents}${missing && ` (missing ${missing})`}`;
}
