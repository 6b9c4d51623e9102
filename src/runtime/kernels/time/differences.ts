import { fail } from "../../errors.js";
import { civilFromDays, daysInMonth } from "../../values/calendar.js";
import { floorMod, fractionOf, SECONDS_PER_DAY, secondsOf } from "../../values/micros.js";
import { DAY_NAMES } from "../../values/patterns/names.js";
import type { TimeZone } from "../../values/zones.js";
import { timestampToDate } from "./casts.js";
import { clockSeconds } from "./fields.js";

/** Equal days of the month, or two last days, are whole months apart. Otherwise the rest counts in months of 31 days. */
export function monthsBetween(end: bigint, start: bigint, rounds: boolean, zone: TimeZone): number {
  const endDate = timestampToDate(end, zone);
  const startDate = timestampToDate(start, zone);
  const { year: endYear, month: endMonth, day: endDay } = civilFromDays(endDate);
  const { year, month, day } = civilFromDays(startDate);
  const months = 12 * (endYear - year) + endMonth - month;
  if (endDay === day || (endDay === daysInMonth(endYear, endMonth) && day === daysInMonth(year, month))) return months;
  const endTime = secondsOf(end) - zone.startOfDay(endDate * SECONDS_PER_DAY);
  const startTime = secondsOf(start) - zone.startOfDay(startDate * SECONDS_PER_DAY);
  const exact = months + ((endDay - day) * SECONDS_PER_DAY + endTime - startTime) / (31 * SECONDS_PER_DAY);
  // Adding zero turns -0 into 0.
  return rounds ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
}

/** A number that orders dates, and grows by 32 a month. */
function monthAndDay(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return 32 * (12 * year + month) + day;
}

/** The complete months from one clock time to another. */
export function wholeMonthsBetween(start: bigint, end: bigint, zone: TimeZone): number {
  const startDate = timestampToDate(start, zone);
  let endDate = timestampToDate(end, zone);
  const timeAhead = clockSeconds(end, zone) - clockSeconds(start, zone) || fractionOf(end) - fractionOf(start);
  if (endDate > startDate && timeAhead < 0) endDate--;
  else if (endDate < startDate && timeAhead > 0) endDate++;
  return ((monthAndDay(endDate) - monthAndDay(startDate)) / 32) | 0;
}

/** From 0 for Monday, given a day's name or its first two or three letters. */
export function weekdayNamed(name: string): number {
  const wanted = name.toLowerCase();
  const index = DAY_NAMES.findIndex((day) => [2, 3, 9].some((length) => day.slice(0, length).toLowerCase() === wanted));
  if (index >= 0) return index;
  return fail(
    "ILLEGAL_DAY_OF_WEEK",
    `${JSON.stringify(name)} is not a day of the week`,
    "Write it as Mo, Mon or Monday.",
  );
}

/** The first date after `days` that falls on a weekday. */
export function nextWeekday(days: number, weekday: number): number {
  return days + 1 + floorMod(weekday - days - 4, 7);
}
