// Each part of a pattern becomes a reader. They are as strict as Java's, and like them ignore case.
import { encodeText } from "../../columns/bytes.js";
import { COLON, MINUS, PLUS, readDigits, skipDigits } from "../digits.js";
import { MAX_OFFSET, parseTimeZone, type TimeZone, timeZoneOf } from "../zones.js";
import { type Fields, slotOf } from "./fields.js";
import { type OffsetStyle, offsetStyleOf } from "./names.js";
import type { Letters } from "./syntax.js";
import { parsableZoneNames } from "./zone-names.js";

/** Reads from `at` into the fields. It returns where it stopped, or NO_MATCH. */
export type Reader = (bytes: Uint8Array, at: number, end: number, fields: Fields) => number;

export const NO_MATCH = -1;

const LONGEST_REGION = 32;

function isLetter(byte: number): boolean {
  return ((byte | 0x20) - 0x61) >>> 0 < 26;
}

/** Where `text` ends, if it comes next. */
function match(bytes: Uint8Array, at: number, end: number, text: Uint8Array): number {
  if (end - at < text.length) return NO_MATCH;
  for (let index = 0; index < text.length; index++) {
    const difference = bytes[at + index] ^ text[index];
    if (difference !== 0 && !(difference === 0x20 && isLetter(text[index]))) return NO_MATCH;
  }
  return at + text.length;
}

export function textReader(text: string): Reader {
  const expected = encodeText(text);
  return (bytes, at, end) => match(bytes, at, end, expected);
}

export function nameReader(letter: string, names: readonly string[]): Reader {
  const [slot, choices] = [slotOf(letter), names.map(encodeText)];
  return (bytes, at, end, fields) => {
    for (let index = 0; index < choices.length; index++) {
      const next = match(bytes, at, end, choices[index]);
      if (next !== NO_MATCH) return fields.set(slot, index + 1) ? next : NO_MATCH;
    }
    return NO_MATCH;
  };
}

/** Whether a number has exactly as many digits as letters. */
export function hasFixedWidth({ letter, count }: Letters): boolean {
  return letter !== "g" && count === (letter === "D" ? 3 : letter === "S" ? 1 : 2);
}

/** A number that leaves `reserved` digits for the fixed-width ones that follow it with nothing between. */
export function numberReader(letters: Letters, reserved: number): Reader {
  const { letter, count } = letters;
  const slot = slotOf(letter);
  const most = hasFixedWidth(letters) ? count : letter === "D" && count === 2 ? 3 : 19;
  const base = letter === "y" && count === 2 ? 2000 : 0;
  // Such a year has a plus sign exactly when it has more digits than letters.
  const isPadded = letter === "y" && count >= 4;
  return (bytes, at, end, fields) => {
    const sign = bytes[at];
    const start = (sign === MINUS && most === 19) || (sign === PLUS && isPadded) ? at + 1 : at;
    const available = skipDigits(bytes, start, Math.min(end, start + most + reserved)) - start;
    const length = Math.max(count, available - reserved);
    if (available < count || (isPadded && sign !== MINUS && length > count !== (sign === PLUS))) return NO_MATCH;
    const value = readDigits(bytes, start, start + length);
    if (sign === MINUS && value === 0) return NO_MATCH;
    return fields.set(slot, sign === MINUS ? -value : base + value) ? start + length : NO_MATCH;
  };
}

export function fractionReader(count: number): Reader {
  const slot = slotOf("S");
  return (bytes, at, end, fields) => {
    const next = skipDigits(bytes, at, Math.min(end, at + count));
    let nanos = readDigits(bytes, at, next);
    for (let digits = next - at; digits < 9; digits++) nanos *= 10;
    return next > at && fields.set(slot, nanos) ? next : NO_MATCH;
  };
}

export function offsetReader(style: OffsetStyle): Reader {
  const [slot, prefix, zero] = [slotOf("X"), encodeText(style.prefix), encodeText(style.zero ?? "")];
  return (bytes, start, end, fields) => {
    const signAt = match(bytes, start, end, prefix);
    if (signAt === NO_MATCH) return NO_MATCH;
    if (signAt === end || (bytes[signAt] !== PLUS && bytes[signAt] !== MINUS)) {
      return zero.length > 0 && fields.set(slot, 0) ? match(bytes, start, end, zero) : NO_MATCH;
    }
    let at = skipDigits(bytes, signAt + 1, Math.min(end, signAt + 3));
    if (at - signAt <= style.hourDigits) return NO_MATCH;
    let size = 3600 * readDigits(bytes, signAt + 1, at);
    let read = 1;
    for (; read < style.most && (!style.colons || bytes[at] === COLON); read++) {
      const digits = style.colons ? at + 1 : at;
      if (skipDigits(bytes, digits, end) < digits + 2 || readDigits(bytes, digits, digits + 2) > 59) break;
      size += readDigits(bytes, digits, (at = digits + 2)) * (read === 1 ? 60 : 1);
    }
    if (read < style.least || size > MAX_OFFSET) return NO_MATCH;
    return fields.set(slot, bytes[signAt] === MINUS ? -size : size) ? at : NO_MATCH;
  };
}

/** Where the name of a region would end. */
function endOfRegion(bytes: Uint8Array, at: number, end: number): number {
  end = Math.min(end, at + LONGEST_REGION);
  while (at < end && (isLetter(bytes[at]) || "/_-+0123456789".includes(String.fromCharCode(bytes[at])))) at++;
  return at;
}

/** An offset, alone or after UTC, UT or GMT; a region; or, unless the letters are `VV`, a name such as PST. */
export function zoneReader({ letter, count }: Letters): Reader {
  const readOffset = offsetReader(offsetStyleOf({ kind: "letters", letter: "X", count: 5 }));
  const prefixes = ["GMT0", "UTC", "GMT", "UT"].map(encodeText);
  const names = (letter === "V" ? [] : parsableZoneNames(count === 4)).map(([name, region]) => ({
    text: encodeText(name),
    region,
  }));
  const found = (fields: Fields, zone: TimeZone, next: number): number => {
    fields.zone = zone;
    return next;
  };
  return (bytes, at, end, fields) => {
    for (const prefix of prefixes) {
      const next = match(bytes, at, end, prefix);
      if (next === NO_MATCH) continue;
      const afterOffset = readOffset(bytes, next, end, fields);
      return afterOffset === NO_MATCH ? found(fields, timeZoneOf("UTC"), next) : afterOffset;
    }
    const wordEnd = endOfRegion(bytes, at, end);
    if (wordEnd <= at + 1 || !isLetter(bytes[at])) return readOffset(bytes, at, end, fields);
    for (const { text, region } of names) {
      const next = match(bytes, at, end, text);
      if (next >= wordEnd) return found(fields, timeZoneOf(region), next);
    }
    // The next field may follow a region with nothing between, so the longest name wins.
    for (let next = wordEnd; next > at + 2; next--) {
      const zone = parseTimeZone(bytes, at, next);
      // A short id such as PST comes back under another name, and is no region.
      if (zone?.id.length === next - at) return found(fields, zone, next);
    }
    return NO_MATCH;
  };
}
