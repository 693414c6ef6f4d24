import * as ts from "typescript";
import type { Field } from "../../model.js";
import { nameOf, unwrap } from "../../syntax.js";
import { at, type Code, dot } from "../../text/code.js";

const EMPTY = { array: "[]", set: "toSet([])", map: "toMap([])", record: "{}" };

/** Where a builder keeps a field. */
export function slotName(key: string): string {
  return `$_${key}`;
}

export function slot(builder: string, { key }: Field): string {
  return builder + dot(slotName(key));
}

/** A required collection needs no marker: it is missing while it is empty. */
export function usesMarker({ required, collection }: Field): boolean {
  return required && !collection;
}

export function isMissing(builder: string, field: Field): string {
  return usesMarker(field)
    ? `${slot(builder, field)} === $unset`
    : `!${slot(builder, field)}?.length`;
}

/** Whether an untouched collection is built empty. */
export function startsEmpty({ collection, optional, hasDefault, parameter }: Field): boolean {
  return collection !== undefined && (parameter?.rest === true || (!optional && !hasDefault));
}

export function emptyCollection({ collection }: Field, bw: string): string {
  const empty = EMPTY[collection!.kind];
  return empty.startsWith("to") ? `${bw}.${empty}` : empty;
}

/** What a field was given, as a new collection where it is one; `undefined` when an optional one was not. */
export function givenValue(builder: string, field: Field, bw: string): string {
  const value = slot(builder, field);
  const kind = field.collection?.kind;
  if (!kind) return value;
  return `${value} && ${kind === "array" ? `${value}.slice()` : `${bw}.to${kind[0]!.toUpperCase()}${kind.slice(1)}(${value})`}`;
}

/** The same, with an untouched collection empty where it starts so. */
export function finalValue(builder: string, field: Field, bw: string): string {
  const value = givenValue(builder, field, bw);
  return startsEmpty(field)
    ? `${slot(builder, field)} !== undefined ? ${value} : ${emptyCollection(field, bw)}`
    : value;
}

/** Whether a collection's default may be one that other instances hold too. */
export function sharesDefault({ collection, assigned }: Field): boolean {
  const made = collection && assigned?.initializer && unwrap(assigned.initializer);
  return (
    made !== undefined &&
    (ts.isIdentifier(made) ? nameOf(made) !== "undefined" : ts.isPropertyAccessExpression(made))
  );
}

export function assignment(builder: string, field: Field, bw: string): Code {
  const [property, held, value] = [
    `self${dot(field.name)}`,
    slot(builder, field),
    givenValue(builder, field, bw),
  ];
  let statement = `if (${held} !== undefined) ${property} = ${value};`;
  if (sharesDefault(field))
    statement = `if (${held} === undefined) ${property} = ${bw}.copyOf(${property});`;
  else if (startsEmpty(field))
    statement = `${property} = ${held} !== undefined ? ${value} : ${property} ?? ${emptyCollection(field, bw)};`;
  else if (usesMarker(field)) {
    statement = `${property} = ${value};`;
    // A subclass with a constructor of its own takes the options away, and leaves them unset.
    if (field.option !== undefined) statement = `if (${held} !== $unset) ${statement}`;
  }
  return at(field.span, statement);
}
