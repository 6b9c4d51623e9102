import { ByteBuffer } from "../columns/bytes.js";
import { endOfDate, readDate, readIsoDate, writeDate } from "./dates.js";
import {
  COLON,
  DOT,
  isDigit,
  LETTER_T,
  readDigits,
  readFraction,
  skipDigits,
  SPACE,
  trimmedEnd,
  trimmedStart,
  twoDigits,
  writeField,
  writeFraction,
} from "./digits.js";
import { floorMod, fractionOf, microsOf, SECONDS_PER_DAY, secondsOf, tryMicrosOf } from "./micros.js";
import { parseOffset, parseTimeZone, type TimeZone } from "./zones.js";

const scratch = /* @__PURE__ */ new ByteBuffer();

/**
 * The microseconds since 1970 of text that Spark casts to a timestamp. `zone` is for text that names none. Without it
 * the result is a TIMESTAMP_NTZ, and a zone in the text is ignored. A time with no date is today's, as in Spark.
 */
export function parseTimestamp(
  bytes: Uint8Array,
  start: number,
  end: number,
  zone: TimeZone | undefined,
): bigint | undefined {
  if (end - start >= 19 && bytes[start + 13] === COLON && bytes[start + 16] === COLON) {
    const days = readIsoDate(bytes, start);
    const time = secondOfDay(twoDigits(bytes, start + 11), twoDigits(bytes, start + 14), twoDigits(bytes, start + 17));
    if (days !== undefined && time >= 0 && (bytes[start + 10] === SPACE || bytes[start + 10] === LETTER_T)) {
      return readAfterSeconds(bytes, start + 19, end, days, time, zone);
    }
  }
  return parseLooseTimestamp(bytes, start, end, zone);
}

/** Negative for a time that does not exist. */
export function secondOfDay(hour: number, minute: number, second: number): number {
  return hour >>> 0 < 24 && minute >>> 0 < 60 && second >>> 0 < 60 ? 3600 * hour + 60 * minute + second : -1;
}

function parseLooseTimestamp(
  bytes: Uint8Array,
  start: number,
  end: number,
  zone: TimeZone | undefined,
): bigint | undefined {
  const first = trimmedStart(bytes, start, end);
  end = trimmedEnd(bytes, first, end);
  const afterDigits = skipDigits(bytes, first, end);
  if (afterDigits < end && (bytes[afterDigits] === COLON || bytes[start] === LETTER_T)) {
    return zone && readTime(bytes, bytes[start] === LETTER_T ? start + 1 : first, end, undefined, zone);
  }
  const dateEnd = endOfDate(bytes, first, end);
  const days = readDate(bytes, first, dateEnd, 6, dateEnd === end);
  if (days === undefined) return undefined;
  return dateEnd === end
    ? readAfterSeconds(bytes, end, end, days, 0, zone)
    : readTime(bytes, dateEnd + 1, end, days, zone);
}

/** Reads `H[:m[:s…]]`. */
function readTime(
  bytes: Uint8Array,
  at: number,
  end: number,
  days: number | undefined,
  zone: TimeZone | undefined,
): bigint | undefined {
  let time = 0;
  for (let unit = 3600; ; unit /= 60) {
    const next = skipDigits(bytes, at, end);
    const field = readDigits(bytes, at, next);
    if (next === at || next > at + 2 || field >= (unit === 3600 ? 24 : 60)) return undefined;
    time += field * unit;
    if (unit === 1 || next === end) return readAfterSeconds(bytes, next, end, days, time, zone);
    if (bytes[next] !== COLON) return undefined;
    at = next + 1;
  }
}

/** Reads the fraction and the zone, either of which may be absent, and puts the timestamp together. */
function readAfterSeconds(
  bytes: Uint8Array,
  at: number,
  end: number,
  days: number | undefined,
  time: number,
  zone: TimeZone | undefined,
): bigint | undefined {
  let fraction = 0;
  if (at < end && bytes[at] === DOT) {
    const next = skipDigits(bytes, at + 1, end);
    fraction = readFraction(bytes, at + 1, next);
    at = next;
  }
  end = trimmedEnd(bytes, at, end);
  let offset: number | undefined;
  if (at < end) {
    if (isDigit(bytes[at])) return undefined;
    at = trimmedStart(bytes, at, end);
    offset = parseOffset(bytes, at, end);
    if (offset === undefined) {
      const named = parseTimeZone(bytes, at, end);
      if (named === undefined) return undefined;
      zone &&= named;
    }
  }
  const local = (days ?? today(zone, offset)) * SECONDS_PER_DAY + time;
  if (zone === undefined) return tryMicrosOf(local, fraction);
  return tryMicrosOf(offset === undefined ? zone.toInstant(local) : local - offset, fraction);
}

function today(zone: TimeZone | undefined, offset: number | undefined): number {
  const now = Math.floor(Date.now() / 1000);
  return Math.floor((now + (offset ?? zone?.offsetAt(now) ?? 0)) / SECONDS_PER_DAY);
}

/** The seconds since 1970 on a zone's clocks. With no zone, the timestamp is a clock time already. */
function localSecondsOf(micros: bigint, zone: TimeZone | undefined): number {
  return zone === undefined ? secondsOf(micros) : zone.toLocal(secondsOf(micros));
}

/** Appends a timestamp as Spark casts it to a string. */
export function writeTimestamp(out: ByteBuffer, micros: bigint, zone: TimeZone | undefined): void {
  const local = localSecondsOf(micros, zone);
  const time = floorMod(local, SECONDS_PER_DAY);
  writeDate(out, Math.floor(local / SECONDS_PER_DAY));
  writeField(out, SPACE, (time / 3600) | 0);
  writeField(out, COLON, ((time / 60) | 0) % 60);
  writeField(out, COLON, time % 60);
  writeFraction(out, fractionOf(micros));
}

export function formatTimestamp(micros: bigint, zone: TimeZone | undefined): string {
  writeTimestamp(scratch.clear(), micros, zone);
  return scratch.toString();
}

/** The time on a zone's clocks at an instant. */
export function toLocalMicros(micros: bigint, zone: TimeZone): bigint {
  return microsOf(zone.toLocal(secondsOf(micros)), fractionOf(micros));
}

/** The instant at which a zone's clocks show a time. */
export function toInstantMicros(local: bigint, zone: TimeZone): bigint {
  return microsOf(zone.toInstant(secondsOf(local)), fractionOf(local));
}
