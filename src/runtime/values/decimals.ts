// A decimal is held as its unscaled value: 12.50 at scale 2 is 1250n.
import { EXACT_POWERS, parseExponent, scanMantissa } from "./numbers.js";

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** How many digits a double always holds exactly. */
const SAFE_DIGITS = 15;

const powers: bigint[] = [1n];

/** Ten to a power that is not negative. */
export function powerOfTen(exponent: number): bigint {
  while (powers.length <= exponent) powers.push(10n * powers[powers.length - 1]);
  return powers[exponent];
}

/**
 * The unscaled value of text such as `-12.5` or `1E+3`, with no spaces around it. It is undefined when the text is no
 * number or the precision cannot hold it, and under `exact` when a digit other than zero lies past the scale.
 */
export function parseDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  precision: number,
  scale: number,
  rounding: "exact" | "halfUp",
): bigint | undefined {
  const first = bytes[start];
  const digitsStart = first === MINUS || first === PLUS ? start + 1 : start;
  const { mantissa, point, at } = scanMantissa(bytes, digitsStart, end);
  const count = at - digitsStart - (point < 0 ? 0 : 1);
  const exponent = at < end ? parseExponent(bytes, at, end) : 0;
  if (count <= 0 || exponent === undefined) return undefined;
  if (mantissa === 0) return 0n;

  const shift = scale + exponent + (point < 0 ? 0 : point + 1 - at);
  if (shift >= 0 && count + shift <= SAFE_DIGITS) {
    const unscaled = mantissa * EXACT_POWERS[shift];
    if (precision < SAFE_DIGITS && unscaled >= EXACT_POWERS[precision]) return undefined;
    return BigInt(first === MINUS ? -unscaled : unscaled);
  }
  const magnitude = leadingDigits(bytes, digitsStart, at, count + shift, powerOfTen(precision), rounding);
  return magnitude !== undefined && first === MINUS ? -magnitude : magnitude;
}

/** The first `wanted` digits as an integer below `limit`, padded with zeros. Some digit is not zero. */
function leadingDigits(
  bytes: Uint8Array,
  start: number,
  end: number,
  wanted: number,
  limit: bigint,
  rounding: "exact" | "halfUp",
): bigint | undefined {
  let value = 0n;
  for (let at = start; at < end && value < limit; at++) {
    if (bytes[at] === POINT) continue;
    const digit = bytes[at] - ZERO;
    if (wanted > 0) value = 10n * value + BigInt(digit);
    else if (rounding === "exact" && digit !== 0) return undefined;
    else if (wanted === 0 && digit >= 5) value++;
    wanted--;
  }
  for (; wanted > 0 && value < limit; wanted--) value *= 10n;
  return value < limit ? value : undefined;
}

/** A decimal with all the digits of its scale, and no exponent. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale === 0) return unscaled.toString();
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
