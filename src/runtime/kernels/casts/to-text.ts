import type { ByteBuffer } from "../../columns/bytes.js";
import { formatDecimal } from "../../values/decimals.js";
import { EXACT_POWERS } from "../../values/numbers.js";
import { int64ToNumber } from "../numbers/convert.js";

/** Appends a safe integer, with a point before its last `scale` digits. */
export function writeScaled(buffer: ByteBuffer, value: number, scale: number): void {
  let rest = Math.abs(value);
  let digits = 1;
  while (rest >= EXACT_POWERS[digits]) digits++;
  digits = Math.max(digits, scale + 1);
  const length = digits + +(value < 0) + +(scale > 0);
  const bytes = buffer.reserve(length);
  if (value < 0) bytes[buffer.length] = 0x2d;
  let at = (buffer.length += length);
  for (let written = 0; written < digits; written++) {
    if (written === scale && scale > 0) bytes[--at] = 0x2e;
    const higher = Math.floor(rest / 10);
    bytes[--at] = 0x30 + (rest - 10 * higher);
    rest = higher;
  }
}

/** Appends a decimal, or at scale 0 a bigint. */
export function writeDecimal(buffer: ByteBuffer, unscaled: bigint, scale: number): void {
  const number = BigInt.asIntN(64, unscaled) === unscaled ? int64ToNumber(unscaled) : Infinity;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) writeScaled(buffer, number, scale);
  else buffer.appendText(formatDecimal(unscaled, scale));
}
