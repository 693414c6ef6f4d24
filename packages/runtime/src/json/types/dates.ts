// Dates are parsed here, since `Date.parse` differs between engines on all but the strictest form,
// and turns the 30th of February into a day in March.
import type { SimpleType } from "../model.js";

/** Captures the fraction of a second, and the offset. */
const ISO =
  /^(?:\d{4}|[+-]\d{6})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.(\d+))?)?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

const ZERO = 48;

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

function daysIn(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (month === 2) return isLeap ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** Counts in years that start in March, so that a leap day is the last of its year. */
function daysSince1970(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysSinceMarch = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return years * 365 + leapDays + daysSinceMarch - 719_468;
}

/** Takes `Z`, `+01`, `+0100` or `+01:00`. */
function minutesOf(offset: string): number {
  if (offset.length === 1) return 0;
  const minutes = offset.length > 3 ? twoDigits(offset, offset.length - 2) : 0;
  return (twoDigits(offset, 1) * 60 + minutes) * (offset[0] === "-" ? -1 : 1);
}

/** The milliseconds since 1970, or `NaN` for a day that does not exist. */
function timeOf({ 0: text, 1: fraction, 2: offset }: RegExpExecArray): number {
  // The pattern has fixed every position after the year.
  const yearEnd = text[4] === "-" ? 4 : 7;
  const year = Number(text.slice(0, yearEnd));
  const month = twoDigits(text, yearEnd + 1);
  const day = twoDigits(text, yearEnd + 4);
  if (day > daysIn(year, month)) return NaN;
  const days = daysSince1970(year, month, day);
  if (text.length === yearEnd + 6) return days * 86_400_000;

  const minutes = (days * 24 + twoDigits(text, yearEnd + 7)) * 60 + twoDigits(text, yearEnd + 10);
  const seconds = text[yearEnd + 12] === ":" ? twoDigits(text, yearEnd + 13) : 0;
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, "0")) : 0;
  const onTheClock = (minutes * 60 + seconds) * 1000 + milliseconds;
  if (offset) return onTheClock - minutesOf(offset) * 60_000;
  // Without its Z, the strict form is local time in every engine.
  const strict = new Date(onTheClock).toJSON() as string | null;
  return strict === null ? NaN : Date.parse(strict.slice(0, -1));
}

export const jsonDate: SimpleType = {
  kind: "date",
  takes: ["string"],
  words: ["a date in ISO 8601 form"],
  read(value, reading) {
    const match = typeof value === "string" && ISO.exec(value);
    if (!match) return reading.fail("must be a date in ISO 8601 form");
    const date = new Date(timeOf(match));
    return Number.isNaN(date.getTime()) ? reading.fail("is a date that does not exist") : date;
  },
};
