import type { Reader } from "./reading.js";

const DAY = String.raw`(\d{4}|[+-]\d{6})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIME = String.raw`T${CLOCK}(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-]${CLOCK})?`;
const ISO = new RegExp(`^${DAY}(?:${TIME})?$`);

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_FROM_YEAR_1_TO_1970 = 719_162;

function isLeap(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** The days of the year before this month, which may be the 13th. */
function daysBefore(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1]! + (month > 2 && isLeap(year) ? 1 : 0);
}

/** `Date.parse` would turn the 30th of February into a day in March. */
function dayExists(year: number, month: number, day: number): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  return day <= daysBefore(year, month + 1) - daysBefore(year, month);
}

function daysSince1970(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays + daysBefore(year, month) + day - 1 - DAYS_FROM_YEAR_1_TO_1970;
}

const USUAL_FORM = Array.from("0000-00-00T00:00:00.000", (letter) => letter.charCodeAt(0));
const ZERO = USUAL_FORM[0]!;

/** The digits of a stretch of the text as one number, or -1 if it departs from the usual form. */
function digitsIn(text: string, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    const expected = USUAL_FORM[at];
    if (expected === ZERO && code >= ZERO && code <= ZERO + 9) number = number * 10 + code - ZERO;
    else if (code !== expected) return -1;
  }
  return number;
}

/**
 * The time of `2026-01-02T03:04:05Z` or `2026-01-02T03:04:05.678Z`, and `NaN` for any other text.
 * The pattern and `Date.parse` take longer than all the rest of a small document.
 */
function usualTime(text: string): number {
  const end = text.length - 1;
  if ((end !== 19 && end !== 23) || text[end] !== "Z") return NaN;
  const date = digitsIn(text, 0, 10);
  const clock = digitsIn(text, 10, 19);
  const milliseconds = digitsIn(text, 19, end);
  if (date < 0 || clock < 0 || milliseconds < 0) return NaN;

  const year = Math.floor(date / 10_000);
  const month = Math.floor(date / 100) % 100;
  const day = date % 100;
  const hour = Math.floor(clock / 10_000);
  const minute = Math.floor(clock / 100) % 100;
  const second = clock % 100;
  if (!dayExists(year, month, day) || hour > 23 || minute > 59 || second > 59) return NaN;
  const hours = daysSince1970(year, month, day) * 24 + hour;
  return ((hours * 60 + minute) * 60 + second) * 1000 + milliseconds;
}

const readAnyForm: Reader = (value, reading, depth) => {
  const match = typeof value === "string" && ISO.exec(value);
  if (!match) return reading.fail(depth, "must be a date in ISO 8601 form");
  const [text, year, month, day] = match;
  const date = new Date(text);
  const exists =
    dayExists(Number(year), Number(month), Number(day)) && !Number.isNaN(date.getTime());
  return exists ? date : reading.fail(depth, "is a date that does not exist");
};

export const readDate: Reader = (value, reading, depth) => {
  const time = typeof value === "string" ? usualTime(value) : NaN;
  return Number.isNaN(time) ? readAnyForm(value, reading, depth) : new Date(time);
};
