// A character is a byte and the continuation bytes after it, so malformed text never leads outside its range.
import type { ByteBuffer } from "../../columns/bytes.js";

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function countCharacters(bytes: Uint8Array, start: number, end: number): number {
  let count = end - start;
  let at = start + 1;
  // Most text is ASCII, which takes one test for four bytes.
  while (at + 4 <= end && (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) < 0x80) at += 4;
  for (; at < end; at++) count -= +isContinuation(bytes[at]);
  return count;
}

/** Where the character that starts at `at` ends. */
export function characterEnd(bytes: Uint8Array, at: number, end: number): number {
  do at++;
  while (at < end && isContinuation(bytes[at]));
  return at;
}

/** Where the first `count` characters end. */
export function skipCharacters(bytes: Uint8Array, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  let at = start;
  for (; count > 0 && at < end; count--) at = characterEnd(bytes, at, end);
  return at;
}

/** Where the last `count` characters start. */
export function skipCharactersBack(bytes: Uint8Array, start: number, end: number, count: number): number {
  let at = end;
  for (; count > 0 && at > start; count--) {
    do at--;
    while (at > start && isContinuation(bytes[at]));
  }
  return at;
}

/** The first character's code point, or zero for empty text. */
export function firstCodePoint(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  const lead = bytes[start];
  if (lead < 0x80) return lead;
  const width = characterEnd(bytes, start, end) - start;
  if (width === 1 || width > 4 || width !== Math.clz32(~lead << 24)) return 0xfffd;
  let codePoint = lead & (0x7f >> width);
  for (let at = start + 1; at < start + width; at++) codePoint = (codePoint << 6) | (bytes[at] & 0x3f);
  return codePoint;
}

/** Appends the character whose code point is the low byte of `code`, or nothing if that is negative. */
export function appendLatin1(buffer: ByteBuffer, code: number): void {
  if (code < 0) return;
  const byte = code & 0xff;
  if (byte < 0x80) return buffer.push(byte);
  buffer.push(0xc0 | (byte >> 6));
  buffer.push(0x80 | (byte & 0x3f));
}
