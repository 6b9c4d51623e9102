import type { ByteBuffer } from "../../columns/bytes.js";
import { hexDigit } from "../../json/scanner.js";
import { fail } from "../../errors.js";

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const EQUALS = 0x3d;
/** MIME breaks lines at 76 characters. */
const BYTES_PER_LINE = 57;

export function appendHex(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number, upperCase: boolean): void {
  const digits = upperCase ? "0123456789ABCDEF" : "0123456789abcdef";
  const target = buffer.reserve(2 * (end - start));
  for (let at = start; at < end; at++) {
    target[buffer.length++] = digits.charCodeAt(bytes[at] >> 4);
    target[buffer.length++] = digits.charCodeAt(bytes[at] & 15);
  }
}

/** Returns whether the text is all hexadecimal digits. An odd number of them is read with a leading zero. */
export function appendFromHex(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start - ((end - start) & 1); at < end; at += 2) {
    const byte = (at < start ? 0 : hexDigit(bytes[at]) << 4) | hexDigit(bytes[at + 1]);
    if (byte < 0) return false;
    buffer.push(byte);
  }
  return true;
}

export function appendBase64(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end; at += 3) {
    if (at > start && (at - start) % BYTES_PER_LINE === 0) buffer.appendText("\r\n");
    const left = end - at;
    const bits = (bytes[at] << 16) | (left > 1 ? bytes[at + 1] << 8 : 0) | (left > 2 ? bytes[at + 2] : 0);
    for (let digit = 0; digit < 4; digit++) {
      buffer.push(digit > left ? EQUALS : BASE64.charCodeAt((bits >> (18 - 6 * digit)) & 63));
    }
  }
}

let base64Digits: Int8Array | undefined;

/** As in MIME, characters outside the alphabet are skipped. Padding is optional, but must be right where it is given. */
export function appendFromBase64(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  const digits = (base64Digits ??= Int8Array.from({ length: 256 }, (_, byte) =>
    BASE64.indexOf(String.fromCharCode(byte)),
  ));
  let bits = 0;
  let spareBits = 0;
  let at = start;
  for (; at < end && bytes[at] !== EQUALS; at++) {
    if (digits[bytes[at]] < 0) continue;
    bits = (bits << 6) | digits[bytes[at]];
    spareBits += 6;
    if (spareBits >= 8) buffer.push(bits >> (spareBits -= 8));
  }
  let isValid = spareBits !== 6;
  if (at < end) isValid = spareBits === 2 || (spareBits === 4 && at + 1 < end && bytes[at + 1] === EQUALS);
  for (; at < end; at++) isValid &&= digits[bytes[at]] < 0;
  if (!isValid) {
    fail(
      "CONVERSION_INVALID_INPUT",
      "a string is not base64, because it ends wrongly",
      "Check that it is whole, and that = comes only at its end.",
    );
  }
}
