import { fail } from "../../errors.js";
import { tryDaysFromCivil } from "../../values/calendar.js";
import { fractionOf, SECONDS_PER_DAY, secondsOf, timeOverflow, tryMicrosOf } from "../../values/micros.js";
import type { TimeZone } from "../../values/zones.js";

const OUT_OF_BOUNDS = "DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION";
const MINUTE = 60_000_000n;

export function makeDate(year: number, month: number, day: number): number {
  const days = tryDaysFromCivil(year, month, day);
  if (days !== undefined) return days;
  // The calendar repeats, so this tells a date that is too far off from one that does not exist.
  if (Math.abs(year) < 1e9 && tryDaysFromCivil(year % 400, month, day) !== undefined) return timeOverflow();
  return fail(
    OUT_OF_BOUNDS,
    `there is no date with year ${year}, month ${month} and day ${day}`,
    "Correct the fields.",
  );
}

/** Second 60 is the start of the next minute. It is undefined when a field is out of range. */
export function tryMakeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: bigint,
  zone: TimeZone,
): bigint | undefined {
  const days = tryDaysFromCivil(year, month, day);
  if (days === undefined || hour >>> 0 > 23 || minute >>> 0 > 59 || micros < 0n || micros > MINUTE) return undefined;
  const local = days * SECONDS_PER_DAY + 3600 * hour + 60 * minute + secondsOf(micros);
  return tryMicrosOf(zone.toInstant(local), fractionOf(micros));
}

export function failMakeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: bigint,
): never {
  return fail(
    secondsOf(micros) === 60 && micros > MINUTE ? "INVALID_FRACTION_OF_SECOND" : OUT_OF_BOUNDS,
    `there is no timestamp with the fields ${[year, month, day, hour, minute, Number(micros) / 1e6].join(", ")}`,
    "Correct them, or use try_make_timestamp to get null instead.",
  );
}

/** Seconds that are given as a ratio, which must be a whole number of microseconds. */
export function exactMicros(numerator: bigint, denominator: bigint): bigint {
  if ((numerator * 1_000_000n) % denominator === 0n) return (numerator * 1_000_000n) / denominator;
  return fail("ROUNDING_NECESSARY", "a number of seconds is finer than a microsecond", "Round it to six places first.");
}
