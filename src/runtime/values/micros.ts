import { FlintsetError } from "../errors.js";

export const MICROS_PER_SECOND = 1_000_000;
export const SECONDS_PER_DAY = 86_400;

/** Every microsecond within this many seconds of zero fits in 64 bits. */
const SAFE_SECONDS = 9_223_372_036_853;
/** 2^32 microseconds, as whole seconds and what is left. */
const WORD_SECONDS = 4294;
const WORD_FRACTION = 967_296;

// Arithmetic on a bigint may allocate. Storing one and reading its halves does not.
const whole = /* @__PURE__ */ new BigInt64Array(1);
const halves = /* @__PURE__ */ new Int32Array(whole.buffer);

/** The whole seconds in some microseconds, rounded down. */
export function secondsOf(micros: bigint): number {
  whole[0] = micros;
  return halves[1] * WORD_SECONDS + Math.floor((halves[1] * WORD_FRACTION + (halves[0] >>> 0)) / MICROS_PER_SECOND);
}

/** The microseconds that `secondsOf` leaves, from 0 to 999,999. */
export function fractionOf(micros: bigint): number {
  whole[0] = micros;
  return floorMod(halves[1] * WORD_FRACTION + (halves[0] >>> 0), MICROS_PER_SECOND);
}

/** Joins whole seconds and a fraction from 0 to 999,999; undefined past 64 bits. */
export function tryMicrosOf(seconds: number, fraction: number): bigint | undefined {
  if (Math.abs(seconds) > SAFE_SECONDS) {
    const exact = BigInt(seconds) * 1_000_000n + BigInt(fraction);
    return BigInt.asIntN(64, exact) === exact ? exact : undefined;
  }
  // The low half is exact in 32-bit arithmetic, and the product as a double is near enough to settle the high half.
  const low = (Math.imul(seconds, MICROS_PER_SECOND) + fraction) >>> 0;
  halves[0] = low;
  halves[1] = Math.floor((seconds * MICROS_PER_SECOND + fraction - low) / 2 ** 32 + 0.5);
  return whole[0];
}

export function microsOf(seconds: number, fraction: number): bigint {
  return tryMicrosOf(seconds, fraction) ?? timeOverflow();
}

export function timeOverflow(code = "ARITHMETIC_OVERFLOW"): never {
  throw new FlintsetError(code, "a date, timestamp or interval is too large to hold", {
    advice: "Check the units of the numbers that it is made from.",
  });
}

/** The remainder of a division that rounds down. `%` is slow on doubles, and keeps the sign. */
export function floorMod(value: number, divisor: number): number {
  return (value - Math.floor(value / divisor) * divisor) | 0;
}
