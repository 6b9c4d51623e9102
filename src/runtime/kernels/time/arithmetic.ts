import { fail } from "../../errors.js";
import { civilFromDays, daysFromCivil, daysInMonth } from "../../values/calendar.js";
import {
  floorMod,
  fractionOf,
  MICROS_PER_SECOND,
  microsOf,
  SECONDS_PER_DAY,
  secondsOf,
  timeOverflow,
  tryMicrosOf,
} from "../../values/micros.js";
import type { TimeZone } from "../../values/zones.js";

/** A count of days or months, which must fit in 32 bits. */
export function checkTime32(count: number, code?: string): number {
  return (count | 0) === count ? count | 0 : timeOverflow(code);
}

/** A count of microseconds, which must fit in 64 bits. */
export function checkTime64(micros: bigint, code?: string): bigint {
  return BigInt.asIntN(64, micros) === micros ? micros : timeOverflow(code);
}

/** A day that the new month lacks becomes its last. The result may pass 32 bits. */
export function addMonthsToDate(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  const total = 12 * year + month - 1 + months;
  const newYear = Math.floor(total / 12);
  const newMonth = total - 12 * newYear + 1;
  return daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
}

/** Moves an instant, in seconds, by months and days on a zone's calendar, keeping the time on its clocks. */
function shiftCalendar(instant: number, months: number, days: number, zone: TimeZone): number {
  const offset = zone.offsetAt(instant);
  const date = Math.floor((instant + offset) / SECONDS_PER_DAY);
  const shifted = (months === 0 ? date : addMonthsToDate(date, months)) + days;
  return zone.toInstantKeeping(shifted * SECONDS_PER_DAY + floorMod(instant + offset, SECONDS_PER_DAY), offset);
}

export function addMonthsToTimestamp(micros: bigint, months: number, zone: TimeZone): bigint {
  return addCalendarToTimestamp(micros, months, 0, zone);
}

export function addCalendarToTimestamp(
  micros: bigint,
  months: number,
  days: number,
  zone: TimeZone,
  code?: string,
): bigint {
  return tryMicrosOf(shiftCalendar(secondsOf(micros), months, days, zone), fractionOf(micros)) ?? timeOverflow(code);
}

/** The whole seconds in some microseconds, rounded towards zero. */
export function truncatedSecondsOf(micros: bigint): number {
  const seconds = secondsOf(micros);
  return seconds < 0 && fractionOf(micros) > 0 ? seconds + 1 : seconds;
}

/** Joins seconds and a fraction that may be negative, or more than a second. */
function carry(seconds: number, fraction: number): bigint {
  return microsOf(seconds + Math.floor(fraction / MICROS_PER_SECOND), floorMod(fraction, MICROS_PER_SECOND));
}

/** An interval's whole days are calendar days, which daylight saving makes longer or shorter. The rest is elapsed time. */
export function addIntervalToTimestamp(micros: bigint, interval: bigint, sign: 1 | -1, zone: TimeZone): bigint {
  const days = Math.trunc(truncatedSecondsOf(interval) / SECONDS_PER_DAY);
  const shifted = shiftCalendar(secondsOf(micros), 0, sign * days, zone);
  const elapsed = secondsOf(interval) - days * SECONDS_PER_DAY;
  return carry(shifted + sign * elapsed, fractionOf(micros) + sign * fractionOf(interval));
}

/** The difference between two times on a zone's clocks. */
export function subtractTimestamps(end: bigint, start: bigint, zone: TimeZone): bigint {
  return carry(zone.toLocal(secondsOf(end)) - zone.toLocal(secondsOf(start)), fractionOf(end) - fractionOf(start));
}

export function checkIntervalDivisor(divisor: number): void {
  if (divisor !== 0) return;
  fail("INTERVAL_DIVIDED_BY_ZERO", "an interval was divided by zero", "Use try_divide to get null instead.");
}

/** The nearest whole number to a ratio. A half rounds away from zero. */
export function roundIntervalRatio(numerator: bigint, denominator: bigint): bigint {
  const half = numerator < 0n === denominator < 0n ? denominator : -denominator;
  return (2n * numerator + half) / (2n * denominator);
}

/** The nearest whole number. A half rounds away from zero. */
export function roundInterval(count: number): bigint {
  return Number.isFinite(count) ? BigInt(Math.sign(count) * Math.round(Math.abs(count))) : timeOverflow();
}
