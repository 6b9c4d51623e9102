import { ByteBuffer } from "../columns/bytes.js";
import { civilFromDays, tryDaysFromCivil } from "./calendar.js";
import {
  LETTER_T,
  MINUS,
  PLUS,
  readDigits,
  skipDigits,
  SPACE,
  trimmedEnd,
  trimmedStart,
  twoDigits,
  writeDigits,
  writeField,
} from "./digits.js";

export { daysFromCivil } from "./calendar.js";

const scratch = /* @__PURE__ */ new ByteBuffer();

/** Reads ten bytes of the form `yyyy-MM-dd`. */
export function readIsoDate(bytes: Uint8Array, at: number): number | undefined {
  const year = 100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2);
  if (year < 0 || bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return undefined;
  return tryDaysFromCivil(year, twoDigits(bytes, at + 5), twoDigits(bytes, at + 8));
}

/** Where the date that starts some text ends: at a space, a `T` or the end. */
export function endOfDate(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && bytes[at] !== SPACE && bytes[at] !== LETTER_T) at++;
  return at;
}

/** Reads `[+-]yyyy[-M[-d]]`, which must fill the range. Only a date that stands `alone` may lack a month or day. */
export function readDate(
  bytes: Uint8Array,
  start: number,
  end: number,
  maxYearDigits: number,
  alone: boolean,
): number | undefined {
  const yearStart = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let at = skipDigits(bytes, yearStart, end);
  if (at - yearStart < 4 || at - yearStart > maxYearDigits) return undefined;
  const year = (bytes[start] === MINUS ? -1 : 1) * readDigits(bytes, yearStart, at);
  let month = 1;
  let day = 1;
  let fields = 1;
  for (; fields < 3 && at < end; fields++) {
    const next = skipDigits(bytes, at + 1, end);
    if (bytes[at] !== MINUS || next - at > 3) return undefined;
    if (fields === 1) month = readDigits(bytes, at + 1, next);
    else day = readDigits(bytes, at + 1, next);
    at = next;
  }
  return at === end && (alone || fields === 3) ? tryDaysFromCivil(year, month, day) : undefined;
}

/** The days since 1970 of text that Spark casts to a date. Like Spark, it ignores all after a space or `T`. */
export function parseDate(bytes: Uint8Array, start: number, end: number): number | undefined {
  const days = end - start === 10 ? readIsoDate(bytes, start) : undefined;
  if (days !== undefined) return days;
  start = trimmedStart(bytes, start, end);
  end = trimmedEnd(bytes, start, end);
  const dateEnd = endOfDate(bytes, start, end);
  return readDate(bytes, start, dateEnd, 7, dateEnd === end);
}

/** Appends `yyyy-MM-dd`, with a sign before a year that is negative or has more digits. */
export function writeDate(out: ByteBuffer, days: number): void {
  const { year, month, day } = civilFromDays(days);
  if (year < 0 || year > 9999) out.push(year < 0 ? MINUS : PLUS);
  writeDigits(out, Math.abs(year), 4);
  writeField(out, MINUS, month);
  writeField(out, MINUS, day);
}

export function formatDate(days: number): string {
  writeDate(scratch.clear(), days);
  return scratch.toString();
}
