import { type ByteBuffer, decodeText } from "../../columns/bytes.js";
import { type DataType, typeName } from "../../data-type.js";
import { fail } from "../../errors.js";
import { formatInterval, hasIntervalShape, type IntervalType } from "../../values/intervals.js";
import { microsOf, SECONDS_PER_DAY, secondsOf } from "../../values/micros.js";
import { showText } from "../../values/show-text.js";
import type { TimeZone } from "../../values/zones.js";

const TRY_CAST = "Correct the value, or use try_cast to get null instead.";

/** The first instant of a day in a zone. */
export function dateToTimestamp(days: number, zone: TimeZone): bigint {
  return microsOf(zone.startOfDay(days * SECONDS_PER_DAY), 0);
}

export function timestampToDate(micros: bigint, zone: TimeZone): number {
  return Math.floor(zone.toLocal(secondsOf(micros)) / SECONDS_PER_DAY) | 0;
}

/** Drops what is finer than a microsecond. It is undefined for NaN, and past 64 bits. */
export function doubleToTimestamp(seconds: number): bigint | undefined {
  const micros = Math.trunc(seconds * 1e6);
  return micros >= -(2 ** 63) && micros < 2 ** 63 ? BigInt(micros) : undefined;
}

export function fitTime32(count: bigint): number | undefined {
  return BigInt.asIntN(32, count) === count ? Number(count) : undefined;
}

export function fitTime64(count: bigint): bigint | undefined {
  return BigInt.asIntN(64, count) === count ? count : undefined;
}

export function writeInterval(out: ByteBuffer, value: number | bigint, type: IntervalType): void {
  out.appendText(formatInterval(value, type));
}

function malformedCode(text: string, to: DataType): string {
  if (!("from" in to)) return "CAST_INVALID_INPUT";
  if (hasIntervalShape(text, to)) return "INVALID_INTERVAL_FORMAT.INTERVAL_PARSING";
  return `INVALID_INTERVAL_FORMAT.UNMATCHED_FORMAT_STRING${to.kind === "day_time_interval" ? "_WITH_NOTICE" : ""}`;
}

export function failTextToTime(bytes: Uint8Array, start: number, end: number, to: DataType): never {
  const text = decodeText(bytes, start, end);
  const advice = "from" in to ? TRY_CAST : `${TRY_CAST} For text that is not ISO 8601, give to_${to.kind} a pattern.`;
  return fail(malformedCode(text, to), `${showText(bytes, start, end)} cannot be cast to ${typeName(to)}`, advice);
}

export function failNumberToTime(number: number, to: DataType): never {
  const code = Number.isFinite(number) ? "CAST_OVERFLOW" : "CAST_INVALID_INPUT";
  return fail(code, `${number} is outside the range of ${typeName(to)}`, TRY_CAST);
}
