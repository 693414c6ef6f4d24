// The regular expressions of a JSON Schema.
import type { Hole, SingleType, TemplateType } from "../model.js";

const LONG_MONTHS = String.raw`(?:0[13578]|1[02])-(?:0[1-9]|[12]\d|3[01])`;
const SHORT_MONTHS = String.raw`(?:0[469]|11)-(?:0[1-9]|[12]\d|30)`;
const FEBRUARY = String.raw`02-(?:0[1-9]|1\d|2[0-8])`;
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const DAY = String.raw`(?:[+-]\d\d)?(?:\d{4}-(?:${LONG_MONTHS}|${SHORT_MONTHS}|${FEBRUARY})|${LEAP_YEAR}-02-29)`;
const HOUR = String.raw`(?:[01]\d|2[0-3])`;
const TIME = String.raw`[Tt ]${HOUR}:[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:[Zz]|[+-]${HOUR}(?::?[0-5]\d)?)?`;

/** What `fromJSON` reads as a date. The format `date-time` would refuse a day without a time. */
export const datePattern = (): string => `^${DAY}(?:${TIME})?$`;

const HOLES: Record<Hole, string> = {
  string: String.raw`[\s\S]*`,
  number: String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`,
  bigint: String.raw`-?(?:0|[1-9]\d*)`,
};

/** A number as it prints, which is how it stands as a key. */
const NUMERIC_KEY = String.raw`0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.\d*[1-9])(?:e[+-]\d+)?`;

const escape = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");

function templateBody({ texts, holes }: TemplateType): string {
  const rest = holes.map((hole, index) => HOLES[hole] + escape(texts[index + 1]!));
  return escape(texts[0]!) + rest.join("");
}

export const templatePattern = (type: TemplateType): string => `^${templateBody(type)}$`;

/** Matches the keys that have one of these types. */
export function keyPattern(members: readonly SingleType[]): string {
  const alternatives = members.flatMap((member) => {
    if (member.kind === "literals") return member.values.map((value) => escape(String(value)));
    if (member.kind === "template") return templateBody(member);
    return member.kind === "number" ? NUMERIC_KEY : HOLES.string;
  });
  return `^(?:${alternatives.join("|")})$`;
}
