// Object and array literals that leave out what is empty.
import { type Code, code, isEmpty, lines, list } from "../../text/code.js";
import { fitted } from "../../text/layout.js";

export type Properties = Record<string, Code | true>;

export function entries(properties: Properties): Code[] {
  return Object.entries(properties).flatMap(([name, value]) =>
    value === true || !isEmpty(value) ? [code`${name}: ${value === true ? "true" : value}`] : [],
  );
}

export const object = (properties: Properties): Code => code`{ ${list(entries(properties))} }`;

export const array = (items: Code[]): Code => items.length > 0 && code`[${list(items)}]`;

/** These take a line for each item, unless all fit on one. */
export const objectRows = (items: Code[]): Code => fitted("{ ", items, ",", " }");
export const arrayRows = (items: Code[]): Code => fitted("[", items, ",", "]");

export const rows = (items: Code[]): Code => lines(...items.map((item) => [item, ","]));
