import { powerOfTen } from "../../values/decimals.js";
import { doubleDigits } from "../../values/numbers-format.js";
import { breakFloatTie, EXACT_POWERS, isFloatTie } from "../../values/numbers.js";

// Going through memory is several times faster than Number() and BigInt(), which call into the engine and allocate.
const int64 = /* @__PURE__ */ new BigInt64Array(1);
const halves = /* @__PURE__ */ new Int32Array(int64.buffer);

/** The double nearest to a bigint that fits 64 bits. */
export function int64ToNumber(value: bigint): number {
  int64[0] = value;
  return halves[1] * 2 ** 32 + (halves[0] >>> 0);
}

/** A whole number that fits 64 bits, as a bigint. */
export function numberToInt64(value: number): bigint {
  halves[0] = value;
  halves[1] = Math.floor(value / 2 ** 32);
  return int64[0];
}

/** The double nearest to a decimal. */
export function decimalToDouble(unscaled: bigint, scale: number): number {
  if (scale < EXACT_POWERS.length && BigInt.asIntN(64, unscaled) === unscaled) {
    const number = int64ToNumber(unscaled);
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number / EXACT_POWERS[scale];
  }
  return Number(`${unscaled}e-${scale}`);
}

/** The 32-bit float nearest to a decimal. */
export function decimalToFloat(unscaled: bigint, scale: number): number {
  const double = decimalToDouble(unscaled, scale);
  return isFloatTie(double) ? breakFloatTie(double, `${unscaled}e-${scale}`) : Math.fround(double);
}

/**
 * The printed digits of a magnitude, rounded to `scale` places and unscaled; or -1 when doubles cannot tell. A number
 * of 15 digits is what its nearest double prints as, so comparing with the halfway point's double is exact.
 */
function roundQuickly(magnitude: number, scale: number, halfEven: boolean): number {
  if (Math.abs(scale) >= EXACT_POWERS.length || magnitude > Number.MAX_SAFE_INTEGER) return -1;
  const power = EXACT_POWERS[Math.abs(scale)];
  const below = Math.floor(scale < 0 ? magnitude / power : magnitude * power);
  if (below >= 1e14) return -1;
  const halfway = scale < 0 ? (below + 0.5) * power : (below + 0.5) / power;
  if (magnitude === halfway) return halfEven ? below + (below % 2) : below + 1;
  return below + +(magnitude > halfway);
}

function roundDigits(magnitude: number, scale: number, halfEven: boolean): bigint {
  const { digits, exponent } = doubleDigits(magnitude);
  const kept = exponent + 1 + scale;
  if (kept < 0) return 0n;
  if (kept >= digits.length) return BigInt(digits) * powerOfTen(kept - digits.length);
  const below = BigInt(digits.slice(0, kept));
  const dropped = digits.slice(kept);
  if (halfEven && dropped === "5") return below + (below % 2n);
  return dropped >= "5" ? below + 1n : below;
}

/** A finite double as an unscaled decimal. As in Spark, it is the printed digits that are rounded, half up. */
export function doubleToDecimal(value: number, scale: number): bigint {
  const quick = roundQuickly(Math.abs(value), scale, false);
  if (quick >= 0) return numberToInt64(value < 0 ? -quick : quick);
  if (value === 0) return 0n;
  return value < 0 ? -roundDigits(-value, scale, false) : roundDigits(value, scale, false);
}

/** No double has a digit this many places after the point. */
const PAST_ALL_DIGITS = 350;

/** Rounds a double's printed digits to `scale` places, so 2.675 gives 2.68. The result is never -0. */
export function roundDouble(value: number, scale: number, halfEven: boolean): number {
  if (value === 0 || !Number.isFinite(value) || scale > PAST_ALL_DIGITS) return value + 0;
  const magnitude = Math.abs(value);
  const quick = roundQuickly(magnitude, scale, halfEven);
  let rounded: number;
  if (quick < 0) rounded = Number(`${roundDigits(magnitude, scale, halfEven)}e${-scale}`);
  else rounded = scale < 0 ? quick * EXACT_POWERS[-scale] : quick / EXACT_POWERS[scale];
  return value < 0 ? 0 - rounded : rounded;
}
