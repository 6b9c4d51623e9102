import { civilFromDays, daysFromCivil, weekday } from "../../values/calendar.js";
import { floorMod, fractionOf, microsOf, SECONDS_PER_DAY, secondsOf } from "../../values/micros.js";
import type { TimeZone } from "../../values/zones.js";
import { dateToTimestamp, timestampToDate } from "./casts.js";

const LEVELS = ["microsecond", "millisecond", "second", "minute", "hour", "day", "week", "month", "quarter", "year"];
const [MILLISECOND, SECOND, MINUTE, HOUR, WEEK, MONTH, QUARTER] = [1, 2, 3, 4, 6, 7, 8];
const ALIASES: Readonly<Record<string, string>> = { dd: "day", mm: "month", mon: "month", yy: "year", yyyy: "year" };

/** A number that stands for a unit's name, or -1. */
export function truncationLevel(unit: string): number {
  const name = unit.toLowerCase();
  return LEVELS.indexOf(ALIASES[name] ?? name);
}

/** It is undefined for a unit of less than a week. */
export function truncateDate(days: number, level: number): number | undefined {
  if (level < WEEK) return undefined;
  if (level === WEEK) return days - weekday(days);
  const { year, month, day } = civilFromDays(days);
  if (level === MONTH) return days - day + 1;
  return daysFromCivil(year, level === QUARTER ? month - ((month - 1) % 3) : 1, 1);
}

export function truncateTimestamp(micros: bigint, level: number, zone: TimeZone): bigint | undefined {
  if (level < MILLISECOND) return level < 0 ? undefined : micros;
  if (level >= WEEK) return dateToTimestamp(truncateDate(timestampToDate(micros, zone), level)!, zone);
  const instant = secondsOf(micros);
  if (level <= SECOND) return microsOf(instant, level === SECOND ? 0 : 1000 * Math.floor(fractionOf(micros) / 1000));
  const offset = zone.offsetAt(instant);
  const size = level === MINUTE ? 60 : level === HOUR ? 3600 : SECONDS_PER_DAY;
  return microsOf(zone.toInstantKeeping(instant + offset - floorMod(instant + offset, size), offset), 0);
}
