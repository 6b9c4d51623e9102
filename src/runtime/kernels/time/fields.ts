import { civilFromDays, dayOfYear, daysInMonth, rememberedDate, weekday } from "../../values/calendar.js";
import { floorMod, SECONDS_PER_DAY, secondsOf } from "../../values/micros.js";
import type { TimeZone } from "../../values/zones.js";

export function yearOf(days: number): number {
  return rememberedDate(days) >> 9 || civilFromDays(days).year;
}

export function monthOf(days: number): number {
  return (rememberedDate(days) >> 5) & 15 || civilFromDays(days).month;
}

export function dayOfMonth(days: number): number {
  return rememberedDate(days) & 31 || civilFromDays(days).day;
}

/** An ISO week belongs to the year that its Thursday is in. */
function thursdayOf(days: number): number {
  return days - weekday(days) + 3;
}

export function weekOfYear(days: number): number {
  return ((dayOfYear(thursdayOf(days)) + 6) / 7) | 0;
}

export function yearOfWeek(days: number): number {
  return yearOf(thursdayOf(days));
}

export function lastDayOfMonth(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return days - day + daysInMonth(year, month);
}

/** The time on a zone's clocks, in seconds from midnight. */
export function clockSeconds(micros: bigint, zone: TimeZone): number {
  return floorMod(zone.toLocal(secondsOf(micros)), SECONDS_PER_DAY);
}
