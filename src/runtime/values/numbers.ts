// The parsers take exactly the bytes of a number, with no spaces around it, and give undefined for anything else.
import { decodeText } from "../columns/bytes.js";

export { formatDouble, formatFloat } from "./numbers-format.js";

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;

/** The powers of ten that a double holds exactly. */
export const EXACT_POWERS: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** Digits with an optional sign, as a safe integer that is never -0. */
export function parseInteger(bytes: Uint8Array, start: number, end: number): number | undefined {
  const first = bytes[start];
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  if (at >= end) return undefined;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return undefined;
    value = value * 10 + digit;
  }
  if (value > Number.MAX_SAFE_INTEGER) return undefined;
  return first === MINUS ? 0 - value : value;
}

/** Digits with an optional sign, as an integer that fits 64 bits. */
export function parseBigInt(bytes: Uint8Array, start: number, end: number): bigint | undefined {
  const safe = parseInteger(bytes, start, end);
  if (safe !== undefined) return BigInt(safe);
  // The last nine digits, and those before them, each fit a double.
  const split = end - 9;
  if (split <= start || (bytes[split] - ZERO) >>> 0 > 9) return undefined;
  const high = parseInteger(bytes, start, split);
  const low = parseInteger(bytes, split, end);
  if (high === undefined || low === undefined) return undefined;
  const value = BigInt(high) * 1_000_000_000n + BigInt(high < 0 ? -low : low);
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

const scanned = { mantissa: NaN, point: 0, at: 0 };

/** Reads digits with at most one point: their value without it, where it is or -1, and where they end. The result is reused. */
export function scanMantissa(bytes: Uint8Array, start: number, end: number): Readonly<typeof scanned> {
  let mantissa = 0;
  let point = -1;
  let at = start;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) mantissa = mantissa * 10 + digit;
    else if (digit === POINT - ZERO && point < 0) point = at;
    else break;
  }
  scanned.mantissa = mantissa;
  scanned.point = point;
  scanned.at = at;
  return scanned;
}

/** The double nearest to text such as `-1.5`, `.5`, `1.` or `2E+3`. It also reads NaN, Inf and Infinity in any case. */
export function parseDouble(bytes: Uint8Array, start: number, end: number): number | undefined {
  const first = bytes[start];
  const digitsStart = first === MINUS || first === PLUS ? start + 1 : start;
  const { mantissa, point, at } = scanMantissa(bytes, digitsStart, end);
  if (at - digitsStart <= (point < 0 ? 0 : 1)) return parseNonFinite(bytes, start, end);
  let exponent = point < 0 ? 0 : point + 1 - at;
  if (at < end) {
    const written = parseExponent(bytes, at, end);
    if (written === undefined) return undefined;
    exponent += written;
  }
  let value = NaN;
  if (mantissa <= Number.MAX_SAFE_INTEGER) {
    // Both operands are exact, so the one rounding is the right one.
    if (exponent <= 0 && exponent >= -22) value = mantissa / EXACT_POWERS[-exponent];
    else if (exponent > 0 && exponent <= 22) value = mantissa * EXACT_POWERS[exponent];
  } else if (mantissa < 1e28 && exponent <= 0 && exponent >= -22) {
    value = divideLongMantissa(bytes, digitsStart, at, EXACT_POWERS[-exponent]);
  }
  if (value !== value) return Number(decodeText(bytes, start, end));
  return first === MINUS ? -value : value;
}

/** What rounding took from `a * b`, exactly, by Dekker's splitting of each into halves. */
function productError(a: number, b: number): number {
  const aHigh = a * 134_217_729 - (a * 134_217_729 - a);
  const bHigh = b * 134_217_729 - (b * 134_217_729 - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * Up to 28 digits, which may have a point among them, over a divisor. It works to about twice a double's precision, and
 * gives NaN when even that leaves the rounding in doubt. Doubles printed in full have 16 or 17 digits, and come here.
 */
function divideLongMantissa(bytes: Uint8Array, start: number, end: number, divisor: number): number {
  let high = 0;
  let low = 0;
  let shift = 1;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (high < 1e14) {
      high = high * 10 + digit;
    } else {
      low = low * 10 + digit;
      shift *= 10;
    }
  }
  const dividend = high * shift;
  const quotient = dividend / divisor;
  const remainder = dividend - quotient * divisor - productError(quotient, divisor) + (productError(high, shift) + low);
  const correction = remainder / divisor;
  const value = quotient + correction * (1 + 1e-9);
  return value === quotient + correction * (1 - 1e-9) ? value : NaN;
}

/** Text such as `e-7`. A very long exponent is only approximate. */
export function parseExponent(bytes: Uint8Array, start: number, end: number): number | undefined {
  if ((bytes[start] | 0x20) !== LOWER_E) return undefined;
  const exponent = parseInteger(bytes, start + 1, end);
  if (exponent !== undefined) return exponent;
  const text = decodeText(bytes, start + 1, end);
  return /^[+-]?\d+$/.test(text) ? Number(text) : undefined;
}

function parseNonFinite(bytes: Uint8Array, start: number, end: number): number | undefined {
  if (end - start < 3 || end - start > 9) return undefined;
  const text = decodeText(bytes, start, end);
  if (/^[+-]?inf(inity)?$/i.test(text)) return bytes[start] === MINUS ? -Infinity : Infinity;
  return /^nan$/i.test(text) || /^[+-]NaN$/.test(text) ? NaN : undefined;
}

/** The 32-bit float nearest to the text that `parseDouble` takes. */
export function parseFloat32(bytes: Uint8Array, start: number, end: number): number | undefined {
  const double = parseDouble(bytes, start, end);
  if (double === undefined) return undefined;
  return isFloatTie(double) ? breakFloatTie(double, decodeText(bytes, start, end)) : Math.fround(double);
}

/** The point as far from a double as its nearest float is, on the other side. Infinity counts as 2^128. */
function oppositeOfNearestFloat(double: number): number {
  return 2 * double - Math.max(-(2 ** 128), Math.min(2 ** 128, Math.fround(double)));
}

/** Whether a double lies halfway between two floats. Only then can rounding to a double first give the wrong float. */
export function isFloatTie(double: number): boolean {
  const opposite = oppositeOfNearestFloat(double);
  return opposite !== double && Math.fround(opposite) === opposite && Math.abs(double) < 2 ** 128;
}

/** The float nearest to decimal text whose nearest double is a tie. */
export function breakFloatTie(double: number, text: string): number {
  const [even, odd] = [Math.fround(double), oppositeOfNearestFloat(double)];
  const order = compareMagnitudes(text, double);
  return order === 0 || order > 0 === Math.abs(even) > Math.abs(odd) ? even : odd;
}

/** Compares decimal text, exactly, with a double that is a multiple of 2^-150. */
function compareMagnitudes(text: string, double: number): number {
  const [mantissa, written = "0"] = text.replace(/^[+-]/, "").split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const exponent = Number(written) - fraction.length;
  const left = (BigInt(whole + fraction) << 150n) * 10n ** BigInt(Math.max(0, exponent));
  const right = BigInt(Math.abs(double) * 2 ** 150) * 10n ** BigInt(Math.max(0, -exponent));
  return left < right ? -1 : +(left > right);
}
