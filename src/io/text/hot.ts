// What the scanners' hot loops share. V8 loads an import at every use but folds a module's own constants, so a module
// with a hot loop copies what it needs from here into constants, which makes the loop an eighth faster.
import { EXACT_POWERS } from "../../runtime/values/numbers.js";
import type { DecimalMark } from "./number-spellings.js";

/** How a scanner stores a field: not at all, as where its text lies, or as a number parsed on the way. */
export const SKIP = 0;
export const SPAN = 1;
export const INT = 2;
export const LONG = 3;
export const DOUBLE = 4;

export const LF = 0x0a;
export const CR = 0x0d;
const POWERS = EXACT_POWERS;
const MINUS = 0x2d;
const ZERO = 0x30;
/** A `point` that is no byte, with which `scanDouble` takes only whole numbers. */
export const NO_POINT = 256;

export function pointOf(mark: DecimalMark = "."): number {
  return mark === "unknown" ? NO_POINT : mark === "," ? 0x2c : 0x2e;
}

/**
 * Parses a number while finding where it ends. It stores the value and returns that end, or returns -1 for anything
 * unusual, such as a leading zero or too many digits. What it takes is valid in JSON too.
 */
export function scanInt(bytes: Uint8Array, at: number, target: Int32Array, index: number): number {
  const negative = +(bytes[at] === MINUS);
  const first = (at = (at + negative) | 0);
  let value = 0;
  for (let digit; (digit = bytes[at] - ZERO) >>> 0 < 10; at = (at + 1) | 0) value = (Math.imul(value, 10) + digit) | 0;
  target[index] = (value ^ -negative) + negative;
  return isPlain(bytes, first, at, 9) ? at : -1;
}

/** As `scanInt`, for a number that may have a fraction. */
export function scanDouble(bytes: Uint8Array, at: number, point: number, target: Float64Array, index: number): number {
  const negative = +(bytes[at] === MINUS);
  const first = (at = (at + negative) | 0);
  let value = 0;
  let digit;
  for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at = (at + 1) | 0) value = value * 10 + digit;
  if (!isPlain(bytes, first, at, 15)) return -1;
  if (digit + ZERO === point) {
    const fraction = (at = (at + 1) | 0);
    for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at = (at + 1) | 0) value = value * 10 + digit;
    // Both operands are exact, so the quotient is correctly rounded.
    if (at === fraction || at - fraction > 22 || value > Number.MAX_SAFE_INTEGER) return -1;
    value /= POWERS[at - fraction];
  } else if (value === 0 && negative === 1) return -1;
  target[index] = value * (1 - 2 * negative);
  return at;
}

function isPlain(bytes: Uint8Array, first: number, end: number, maxDigits: number): boolean {
  const more = (end - first - 1) | 0;
  return more >>> 0 < maxDigits && (+(bytes[first] === ZERO) & +(more > 0)) === 0;
}
