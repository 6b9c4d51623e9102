import { asWords } from "../../../runtime/columns/select.js";
import type { ValueArray, Vector } from "../../../runtime/columns/vector.js";
import { daysFromCivil } from "../../../runtime/values/calendar.js";
import { TypeId } from "../../arrow/model.js";
import type { Refuse } from "../../arrow/numbers.js";
import { type FileMetadata, Physical } from "../format/metadata.js";
import { noteOf } from "../format/spark-schema.js";
import type { LeafType } from "./leaf-types.js";
import type { Scratch } from "./scratch.js";

/** Which of a file's values are in Java's old calendar, which is Julian before October 1582. */
export interface Calendars {
  readonly hasOldDates: boolean;
  readonly hasOldInt96: boolean;
}

const JULIAN_DAY_OF_1970 = 2_440_588;
const MICROS_PER_DAY = 86_400_000_000;
/** Past the year 9999 on either side, and far from overflow. */
const MOST_DAYS = 10_000_000;
const FIRST_GREGORIAN_DAY = -141_427;
const SECONDS_AT_1900 = -2_208_988_800n;
/** From 1 March of the Julian year 0 to 1970. */
const JULIAN_EPOCH = 719_470;

export function calendarsOf(metadata: FileMetadata): Calendars {
  const version = noteOf(metadata, "org.apache.spark.version");
  const isOld = (key: string, since: string): boolean =>
    version !== undefined &&
    (version.localeCompare(since, "en", { numeric: true }) < 0 ||
      (metadata.notes ?? []).some((note) => note.key === `org.apache.spark.${key}`));
  return { hasOldDates: isOld("legacyDateTime", "3.0"), hasOldInt96: isOld("legacyINT96", "3.1") };
}

/** INT96 is 64 bits of nanoseconds in the day, and then a Julian day number. Nanoseconds are rounded down. */
export function microsOfInt96({ length, values }: Vector, scratch: Scratch, refuse: Refuse): ValueArray {
  const words = asWords(values);
  const micros = scratch.array<BigInt64Array>(BigInt64Array, length);
  const halves = asWords(micros);
  for (let row = 0; row < length; row++) {
    const days = words[3 * row + 2] - JULIAN_DAY_OF_1970;
    const nanos = words[3 * row + 1] * 2 ** 32 + (words[3 * row] >>> 0);
    if (Math.abs(days) > MOST_DAYS || Math.abs(nanos) >= 2 ** 53)
      refuse(row, `${days} days and ${nanos} nanoseconds from 1970`, "A timestamp must be in the years 1 to 9999.");
    // The product with a day's microseconds would pass 2^53, so their low and high halves are multiplied apart.
    const low = days * (MICROS_PER_DAY % 2 ** 32) + Math.floor(nanos / 1000);
    halves[2 * row] = low;
    halves[2 * row + 1] = days * Math.floor(MICROS_PER_DAY / 2 ** 32) + Math.floor(low / 2 ** 32);
  }
  return micros;
}

export function isInOldCalendar({ physical, arrow }: LeafType, calendars: Calendars): boolean {
  if (physical === Physical.int96) return calendars.hasOldInt96;
  return calendars.hasOldDates && (arrow.typeId === TypeId.date || arrow.timezone === "UTC");
}

/**
 * Old dates keep their year, month and day, as in Spark. Old timestamps before 1900 depend on the zone rules of the
 * Java that wrote them, so they are refused.
 */
export function withCalendar(values: ValueArray, leaf: LeafType, calendars: Calendars, refuse: Refuse): ValueArray {
  if (!isInOldCalendar(leaf, calendars)) return values;
  if (leaf.arrow.typeId === TypeId.date)
    return asWords(values).map((days) => (days < FIRST_GREGORIAN_DAY ? sameDateAsJulian(days) : days));
  const least = SECONDS_AT_1900 * 1000n ** BigInt(leaf.arrow.unit!);
  const stamps = new BigInt64Array(values.buffer, values.byteOffset, values.byteLength / 8);
  const row = stamps.findIndex((stamp) => stamp < least);
  if (row >= 0)
    refuse(row, "a time before 1900 in Spark's legacy calendar", "Write the file again with Spark 3.1 or later.");
  return values;
}

function sameDateAsJulian(days: number): number {
  const sinceEpoch = days + JULIAN_EPOCH;
  const marchYear = Math.floor((4 * sinceEpoch + 3) / 1461);
  return daysFromCivil(marchYear, 3, 1) + sinceEpoch - Math.floor((1461 * marchYear) / 4);
}
