import { type Field, isPassed, sharesDefault, startsEmpty } from "../../model/field.js";
import { nameOf } from "../../syntax/nodes.js";
import { at, type Code, dot } from "../../text/code.js";

const EMPTY = { array: "[]", set: "toSet([])", map: "toMap([])", record: "{}" };

/** Where a builder keeps a field. */
export function slotName(key: string): string {
  return `$_${key}`;
}

/** Where code reads the slots: on the builder under that name, or in variables named after them. */
export type Holder = "this" | "builder" | "variables";

export function slot(holder: Holder, { key }: Field): string {
  return holder === "variables" ? slotName(key) : holder + dot(slotName(key));
}

/** A required collection needs no marker: it is missing while it is empty. */
export function usesMarker({ required, collection }: Field): boolean {
  return required && !collection;
}

export function emptyCollection({ collection }: Field, bw: string): string {
  const empty = EMPTY[collection!.kind];
  return empty.startsWith("to") ? `${bw}.${empty}` : empty;
}

const CONVERSIONS = { set: "toSet", map: "toMap", record: "toRecord" };

/** What a field was given, as a new collection where it is one; `undefined` if it was not. */
export function givenValue(holder: Holder, field: Field, bw: string): string {
  const value = slot(holder, field);
  const kind = field.collection?.kind;
  if (!kind) return value;
  const collection = kind === "array" ? `${value}.slice()` : `${bw}.${CONVERSIONS[kind]}(${value})`;
  return `${value} && ${collection}`;
}

/** The same, with an untouched collection empty where it starts so. */
export function finalValue(holder: Holder, field: Field, bw: string): string {
  const value = givenValue(holder, field, bw);
  return startsEmpty(field)
    ? `${slot(holder, field)} !== undefined ? ${value} : ${emptyCollection(field, bw)}`
    : value;
}

function assignedProperty({ accessor, parameter, property, name }: Field): string {
  if (accessor) return accessor.name;
  return parameter ? property! : name;
}

function assigningStatement(holder: Holder, field: Field, bw: string): string {
  const property = `self${dot(assignedProperty(field))}`;
  const held = slot(holder, field);
  const value = givenValue(holder, field, bw);
  if (sharesDefault(field)) {
    return `if (${held} === undefined) ${property} = ${bw}.copyOf(${property});`;
  }
  const conditions = field.timing === "ifUndefined" ? [`${property} === undefined`] : [];
  let assigned = value;
  if (startsEmpty(field)) {
    assigned = `${held} !== undefined ? ${value} : ${property} ?? ${emptyCollection(field, bw)}`;
  } else if (!usesMarker(field) || field.accessor) conditions.push(`${held} !== undefined`);
  // A subclass with a constructor of its own takes the passed fields away, and leaves them unset.
  if (usesMarker(field) && isPassed(field)) conditions.push(`${held} !== $unset`);
  const statement = `${property} = ${assigned};`;
  return conditions.length > 0 ? `if (${conditions.join(" && ")}) ${statement}` : statement;
}

export function assignment(holder: Holder, field: Field, bw: string): Code {
  return at(field.span, assigningStatement(holder, field, bw));
}

/** The properties behind set accessors, as optional fields that only a copy gives a value. */
export function backingFields(fields: readonly Field[]): Field[] {
  return fields.flatMap((field): Field[] => {
    const assigned = field.accessor?.backing;
    if (!assigned) return [];
    const unlike = {
      accessor: undefined,
      collection: undefined,
      option: undefined,
      timing: undefined,
    };
    return [
      {
        ...field,
        ...unlike,
        assigned,
        name: nameOf(assigned.name)!,
        key: `${field.key}$stored`,
        required: false,
      },
    ];
  });
}
