import type { Reader } from "./reading.js";

const DAY = String.raw`(?:\d{4}|[+-]\d{6})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIME = String.raw`T${CLOCK}(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-]${CLOCK})?`;
const ISO = new RegExp(`^${DAY}(?:${TIME})?$`);

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const ZERO = "0".charCodeAt(0);
const WITH_SECONDS = "2026-01-02T03:04:05Z".length;
const WITH_MILLISECONDS = "2026-01-02T03:04:05.678Z".length;

function digits(text: string, start: number, count: number): number {
  let number = 0;
  for (let at = start; at < start + count; at++) number = number * 10 + text.charCodeAt(at) - ZERO;
  return number;
}

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

/** The days of the year before this month, which may be the 13th. */
function daysBefore(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1]! + (month > 2 && isLeap(year) ? 1 : 0);
}

function leapYearsThrough(year: number): number {
  return Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

/** The time of a text of the right form, or `NaN` if there is none. */
function timeOf(text: string): number {
  const isYearShort = text[4] === "-";
  const yearEnd = isYearShort ? 4 : 7;
  const year = isYearShort ? digits(text, 0, 4) : Number(text.slice(0, yearEnd));
  const month = digits(text, yearEnd + 1, 2);
  const dayOfYear = daysBefore(year, month) + digits(text, yearEnd + 4, 2);
  // `Date.parse` would turn the 30th of February into a day in March.
  if (dayOfYear > daysBefore(year, month + 1)) return NaN;

  // It also takes as long as the rest of a small document, so the two usual forms skip it.
  const { length } = text;
  const hasUsualLength = length === WITH_SECONDS || length === WITH_MILLISECONDS;
  if (!isYearShort || !hasUsualLength || text[length - 1] !== "Z") return Date.parse(text);
  const leapDays = leapYearsThrough(year - 1) - leapYearsThrough(1969);
  const days = (year - 1970) * 365 + leapDays + dayOfYear - 1;
  const minutes = (days * 24 + digits(text, 11, 2)) * 60 + digits(text, 14, 2);
  const milliseconds = length === WITH_MILLISECONDS ? digits(text, 20, 3) : 0;
  return (minutes * 60 + digits(text, 17, 2)) * 1000 + milliseconds;
}

export const readDate: Reader = (value, reading, depth) => {
  if (typeof value !== "string" || !ISO.test(value)) {
    return reading.fail(depth, "must be a date in ISO 8601 form");
  }
  const time = timeOf(value);
  return Number.isNaN(time) ? reading.fail(depth, "is a date that does not exist") : new Date(time);
};
