// What the readers and writers of dates and times share.
import type { ByteBuffer } from "../columns/bytes.js";

export const SPACE = 0x20;
export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const LETTER_T = 0x54;
export const LETTER_Z = 0x5a;

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9;
}

/** The number that two bytes spell. It is negative, even when multiplied by 100 and added to another, if they don't. */
export function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? 10 * tens + ones : -10_000;
}

/** Where a run of digits ends. */
export function skipDigits(bytes: Uint8Array, at: number, end: number): number {
  while (at < end && isDigit(bytes[at])) at++;
  return at;
}

/** The number that a range of digits spells. */
export function readDigits(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = 10 * value + bytes[at] - ZERO;
  return value;
}

/** The microseconds that the digits after a decimal point spell. Those past the sixth are dropped. */
export function readFraction(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < start + 6; at++) value = 10 * value + (at < end ? bytes[at] - ZERO : 0);
  return value;
}

function isBlank(byte: number): boolean {
  return byte <= SPACE || byte === 0x7f;
}

/** Where text starts, after spaces and control characters. */
export function trimmedStart(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && isBlank(bytes[start])) start++;
  return start;
}

export function trimmedEnd(bytes: Uint8Array, start: number, end: number): number {
  while (end > start && isBlank(bytes[end - 1])) end--;
  return end;
}

/** Writes a number from 0 to 99 in place. */
export function putTwoDigits(bytes: Uint8Array, at: number, value: number): void {
  const tens = (value * 103) >> 10;
  bytes[at] = ZERO + tens;
  bytes[at + 1] = ZERO + value - 10 * tens;
}

/** Appends a separator and a number from 0 to 99. */
export function writeField(out: ByteBuffer, separator: number, value: number): void {
  const bytes = out.reserve(3);
  bytes[out.length] = separator;
  putTwoDigits(bytes, out.length + 1, value);
  out.length += 3;
}

/** Appends a number from 0 to 2^31 - 1, with zeros before it to make up a width. */
export function writeDigits(out: ByteBuffer, value: number, width: number): void {
  let count = 1;
  for (let rest = value; rest > 9; rest = (rest / 10) | 0) count++;
  if (count < width) count = width;
  const bytes = out.reserve(count);
  for (let at = out.length + count - 1; at >= out.length; at--) {
    const rest = (value / 10) | 0;
    bytes[at] = ZERO + value - 10 * rest;
    value = rest;
  }
  out.length += count;
}

/** Appends a point and the microseconds of a second without their trailing zeros, or nothing for none. */
export function writeFraction(out: ByteBuffer, fraction: number): void {
  if (fraction === 0) return;
  out.push(DOT);
  writeDigits(out, fraction, 6);
  while (out.bytes[out.length - 1] === ZERO) out.length--;
}
